package dev.uncontend.naming;

import dev.uncontend.model.WordType;

/** The lock that a thread waits for. Its stack may hold classes, so it must not be kept. */
public final class WaitSite {
  public final FieldName field;
  public final WordType type;
  public final CallStack stack;

  /** False if the presumed holder of a monitor was at a line outside any synchronized block. */
  public final boolean mayBeHeld;

  WaitSite(FieldName field, WordType type, CallStack stack, boolean mayBeHeld) {
    this.mayBeHeld = mayBeHeld;
    this.field = field;
    this.type = type;
    this.stack = stack;
  }
}
