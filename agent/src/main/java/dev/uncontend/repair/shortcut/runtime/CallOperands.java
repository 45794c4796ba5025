package dev.uncontend.repair.shortcut.runtime;

import org.jspecify.annotations.Nullable;

/** The operands of a call that has no {@link Shortcut} yet, for the agent to find one. */
public final class CallOperands {
  public final int site;

  /** For a static call, the class that it names. */
  public final Object receiver;

  public final @Nullable Object argument;
  public volatile boolean answered;

  CallOperands(int site, Object receiver, @Nullable Object argument) {
    this.site = site;
    this.receiver = receiver;
    this.argument = argument;
  }
}
