package dev.uncontend.bytecode;

import java.net.URL;
import java.net.URLClassLoader;
import java.security.CodeSource;
import java.security.ProtectionDomain;
import org.jspecify.annotations.Nullable;

/** The {@link Loader} of a class in the running JVM. */
public final class LoaderResources implements Loader {
  private final @Nullable ClassLoader loader;
  private final @Nullable ProtectionDomain domain;

  LoaderResources(@Nullable ClassLoader loader, @Nullable ProtectionDomain domain) {
    this.loader = loader;
    this.domain = domain;
  }

  public LoaderResources(Class<?> type) {
    this(type.getClassLoader(), type.getProtectionDomain());
  }

  @Override
  public byte @Nullable [] bytesOf(String name) {
    return ClassFiles.find(loader, name);
  }

  @Override
  public boolean sees(Class<?> type) {
    try {
      return Class.forName(type.getName(), false, loader) == type;
    } catch (ClassNotFoundException hidden) {
      return false;
    }
  }

  /** A custom loader is trusted only for a file in the very jar or folder of the class. */
  @Override
  public boolean offersWhatItDefines(String name) {
    if (loader == null || isStandard(loader)) {
      return true;
    }
    CodeSource source = domain == null ? null : domain.getCodeSource();
    URL home = source == null ? null : source.getLocation();
    URL offered = home == null ? null : loader.getResource(name + ".class");
    if (home == null || offered == null) {
      return false;
    }
    String file = offered.toString();
    return file.equals(home + name + ".class")
        || file.equals("jar:" + home + "!/" + name + ".class");
  }

  /**
   * Whether a loader and all its parents are the JDK's own implementations, which look for classes
   * and for resources in the same places.
   */
  private static boolean isStandard(@Nullable ClassLoader loader) {
    return loader == null
        || ClassFiles.isBuiltIn(loader)
        || (loader.getClass() == URLClassLoader.class && isStandard(loader.getParent()));
  }
}
