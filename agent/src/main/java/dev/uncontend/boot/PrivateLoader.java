package dev.uncontend.boot;

import java.io.DataInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.security.ProtectionDomain;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * Loads the agent from its jar, isolated from the application. The JDK's atomics package is opened
 * to this loader alone.
 */
final class PrivateLoader extends ClassLoader {
  private static final String OWN_PREFIX = "dev.uncontend.";

  static {
    registerAsParallelCapable();
  }

  private final ZipFile jar;
  private final ProtectionDomain domain;

  private PrivateLoader(ZipFile jar, ProtectionDomain domain, ClassLoader parent) {
    super(parent);
    this.jar = jar;
    this.domain = domain;
  }

  static ClassLoader overOwnJar()
      throws IOException, URISyntaxException, ReflectiveOperationException {
    ProtectionDomain domain = PrivateLoader.class.getProtectionDomain();
    File jar = new File(domain.getCodeSource().getLocation().toURI());
    return new PrivateLoader(new ZipFile(jar), domain, platformLoader());
  }

  /**
   * This class is compiled for Java 8, which lacks {@code getPlatformClassLoader}. A reflective
   * call is the last resort, because it parses annotations and adds a tenth to the start-up time.
   */
  private static ClassLoader platformLoader() throws ReflectiveOperationException {
    for (ClassLoader each = PrivateLoader.class.getClassLoader();
        each != null;
        each = each.getParent()) {
      if (each.getClass()
          .getName()
          .equals("jdk.internal.loader.ClassLoaders$PlatformClassLoader")) {
        return each;
      }
    }
    return (ClassLoader) ClassLoader.class.getMethod("getPlatformClassLoader").invoke(null);
  }

  /** Does not ask the parent for the agent's own classes, since each miss costs an exception. */
  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (!name.startsWith(OWN_PREFIX)) {
      return super.loadClass(name, resolve);
    }
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      return loaded != null ? loaded : define(name);
    }
  }

  private Class<?> define(String name) throws ClassNotFoundException {
    ZipEntry entry = jar.getEntry(name.replace('.', '/') + ".class");
    if (entry == null) {
      throw new ClassNotFoundException(name);
    }
    byte[] bytes = new byte[(int) entry.getSize()];
    try (DataInputStream in = new DataInputStream(jar.getInputStream(entry))) {
      in.readFully(bytes);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
    return defineClass(name, bytes, 0, bytes.length, domain);
  }

  @Override
  public @Nullable InputStream getResourceAsStream(String name) {
    ZipEntry entry = jar.getEntry(name);
    try {
      return entry == null ? super.getResourceAsStream(name) : jar.getInputStream(entry);
    } catch (IOException unreadable) {
      return null;
    }
  }
}
