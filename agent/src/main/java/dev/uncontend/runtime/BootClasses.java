package dev.uncontend.runtime;

import jdk.internal.misc.Unsafe;

/**
 * Defines a class in a package of {@code java.base} for which the JDK gives out no {@code Lookup}.
 * It is separate from {@link JdkInternals}, which must not be initialised before {@link
 * EarlierLookUps}.
 */
public final class BootClasses {
  private BootClasses() {}

  public static void define(byte[] classFile) {
    Unsafe.getUnsafe().defineClass(null, classFile, 0, classFile.length, null, null);
  }
}
