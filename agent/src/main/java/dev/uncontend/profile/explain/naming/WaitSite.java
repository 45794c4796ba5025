package dev.uncontend.profile.explain.naming;

import dev.uncontend.model.WordType;

/**
 * The lock that a thread's stack shows it at. Its stack may hold classes, so it must be
 * short-lived.
 */
public final class WaitSite {
  public final FieldName field;
  public final WordType type;
  public final CallStack stack;

  WaitSite(FieldName field, WordType type, CallStack stack) {
    this.field = field;
    this.type = type;
    this.stack = stack;
  }
}
