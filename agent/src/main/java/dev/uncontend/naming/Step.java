package dev.uncontend.naming;

import org.jspecify.annotations.Nullable;

/** What one stack frame's code says about an argument of the call it is in. */
final class Step {
  static final Step UNKNOWN = new Step(Origin.UNKNOWN, null, false, false);

  final Origin origin;

  /** Set if the origin is a field. */
  final @Nullable FieldName field;

  /** Whether the origin is the frame's own receiver. */
  final boolean self;

  final boolean discardsResult;

  /** Whether the call is an add whose result only disabled assertions read. */
  boolean onlyAsserts;

  /** Whether the call is made on {@code super}, or its result is dropped at a branch target. */
  boolean defiesRewriting;

  /** Whether the frame's class file has the call, which it has not if the JVM made it by itself. */
  boolean isCallInCode;

  /** Whether that call has a receiver. */
  boolean hasReceiver;

  /** Set if the step is about the monitor that the frame's line enters, and there is one. */
  @Nullable MonitorEntry monitor;

  /** Set if the call is one of {@code Object.wait}. */
  WaitPurpose waitPurpose = WaitPurpose.UNKNOWN;

  /** Set if the origin's holder is a field. */
  @Nullable FieldName holder;

  /** When to work it out again, and how long it was kept; 0 if it cannot change. */
  long expiresAt;

  long lifetime;

  Step(Origin origin, @Nullable FieldName field, boolean self, boolean discardsResult) {
    this.origin = origin;
    this.field = field;
    this.self = self;
    this.discardsResult = discardsResult;
  }
}
