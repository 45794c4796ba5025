package com.example.safety;

import java.io.IOException;
import java.io.InputStream;

/** Defines every class but the JDK's for itself, as a module system does. It offers no resource. */
class Island extends ClassLoader {
  static final String HITS = "com.example.safety.Hits";

  static {
    registerAsParallelCapable();
  }

  Island() {
    super(null);
  }

  boolean delegates(String name) {
    return name.startsWith("java.");
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (delegates(name)) {
      return super.loadClass(name, resolve);
    }
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      return loaded != null ? loaded : define(name);
    }
  }

  private Class<?> define(String name) throws ClassNotFoundException {
    if (!name.startsWith("com.example.")) {
      throw new ClassNotFoundException(name);
    }
    try (InputStream in = getSystemResourceAsStream(name.replace('.', '/') + ".class")) {
      byte[] bytes = in.readAllBytes();
      return defineClass(name, bytes, 0, bytes.length);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }
}
