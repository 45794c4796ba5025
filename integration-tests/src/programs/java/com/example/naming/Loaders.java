package com.example.naming;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;

/** Loads a class in the ways that make its bytecode hard to come by. */
final class Loaders {
  private static final int MAJOR_VERSION_AT = 7;
  private static final byte JAVA_1 = 45;
  private static final int MINOR_VERSION_AT = 5;
  private static final byte JAVA_1_MINOR = 3;
  private static final long PLUGIN_LIFE_MILLIS = 1000;

  private Loaders() {}

  static Runnable ordinary(String name) throws ReflectiveOperationException {
    return create(Class.forName(name));
  }

  static Runnable asJava1(String name) throws IOException, ReflectiveOperationException {
    byte[] bytes = bytes(name);
    bytes[MAJOR_VERSION_AT] = JAVA_1;
    bytes[MINOR_VERSION_AT] = JAVA_1_MINOR;
    return create(
        new ClassLoader() {
          Class<?> define() {
            return defineClass(name, bytes, 0, bytes.length);
          }
        }.define());
  }

  /** Loads the class from a jar of its own, which is closed and deleted a second after its use. */
  static void briefly(String name, Consumer<Runnable> use) throws Exception {
    Path jar = Files.createTempFile("plugin", ".jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      out.putNextEntry(new JarEntry(file(name)));
      out.write(bytes(name));
    }
    try (URLClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, null)) {
      use.accept(create(loader.loadClass(name)));
      Thread.sleep(PLUGIN_LIFE_MILLIS);
    } finally {
      Files.delete(jar);
    }
  }

  private static Runnable create(Class<?> type) throws ReflectiveOperationException {
    return type.asSubclass(Runnable.class).getConstructor().newInstance();
  }

  private static byte[] bytes(String name) throws IOException {
    try (InputStream in = ClassLoader.getSystemResourceAsStream(file(name))) {
      return in.readAllBytes();
    }
  }

  private static String file(String name) {
    return name.replace('.', '/') + ".class";
  }
}
