package dev.uncontend.stripe;

import dev.uncontend.collect.HotspotLog;
import dev.uncontend.collect.UnsampledAdds;
import dev.uncontend.runtime.sample.Sample;
import java.lang.StackWalker.StackFrame;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A word that has been repaired or refused, on its way to being given the name of its field. */
final class Subject {
  /** The identity hash of its object. */
  final int instance;

  /** As in a sample: for an array, the index. */
  final long part;

  private @Nullable Object atomic;
  private @Nullable Object target;
  private StackFrame @Nullable [] origin;
  private @Nullable HotspotLog log;

  Subject(Sample sample) {
    this(sample.atomic, sample.target, sample.part, sample.frames);
  }

  Subject(Object atomic, Object target, long part, StackFrame[] origin) {
    this.part = part;
    this.instance = System.identityHashCode(target);
    this.atomic = atomic;
    this.target = target;
    this.origin = origin;
  }

  /** The log of its field. For the collector's thread. The first call lets go of the atomic. */
  HotspotLog logIn(UnsampledAdds ledger) {
    if (log == null) {
      log =
          ledger.logOf(
              Objects.requireNonNull(atomic),
              Objects.requireNonNull(target),
              part,
              Objects.requireNonNull(origin));
      atomic = null;
      target = null;
      origin = null;
    }
    return log;
  }
}
