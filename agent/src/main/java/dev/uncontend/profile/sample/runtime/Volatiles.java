package dev.uncontend.profile.sample.runtime;

import dev.uncontend.runtime.JdkInternals;
import dev.uncontend.runtime.VolatileField;
import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.annotation.Stable;

/** The hook that rewritten code calls before a plain write to a volatile field. */
public final class Volatiles {
  /** Fields are numbered from 0 up to this. */
  public static final int MAX_FIELDS = 1 << 14;

  @Stable private static final VolatileField[] FIELDS = new VolatileField[MAX_FIELDS];

  private Volatiles() {}

  public static void register(int number, VolatileField field) {
    FIELDS[number] = field;
    JdkInternals.fullFence();
  }

  /** A static field's target is a class. */
  @ForceInline
  public static void writing(Object target, int field) {
    Hooks.wrote(FIELDS[field], target, field);
  }
}
