package dev.uncontend.runtime;

import jdk.internal.misc.Unsafe;

/**
 * Defines classes of {@code java.base} in a package for which the JDK gives out no lookup. This is
 * no part of {@link JdkInternals}, which must not look up the atomics' fields so early.
 */
public final class BootClasses {
  private BootClasses() {}

  public static void define(byte[] classFile) {
    Unsafe.getUnsafe().defineClass(null, classFile, 0, classFile.length, null, null);
  }
}
