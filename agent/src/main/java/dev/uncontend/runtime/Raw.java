package dev.uncontend.runtime;

import jdk.internal.misc.Unsafe;

final class Raw {
  static final Unsafe UNSAFE = Unsafe.getUnsafe();

  private Raw() {}
}
