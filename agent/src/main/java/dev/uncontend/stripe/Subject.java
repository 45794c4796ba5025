package dev.uncontend.stripe;

import dev.uncontend.collect.HotspotLog;
import dev.uncontend.collect.UnsampledAdds;
import java.lang.StackWalker.StackFrame;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A counter that has been striped or refused, on its way to being given the name of its field. */
final class Subject {
  /** The identity hash of its object. */
  final int instance;

  /** As in a sample: for an array, the index. */
  final long part;

  private @Nullable Object atomic;
  private StackFrame @Nullable [] origin;
  private @Nullable HotspotLog log;

  Subject(Object atomic, Object target, long part, StackFrame[] origin) {
    this.part = part;
    this.instance = System.identityHashCode(target);
    this.atomic = atomic;
    this.origin = origin;
  }

  /** The log of its field. For the collector's thread. The first call lets go of the atomic. */
  HotspotLog logIn(UnsampledAdds ledger) {
    if (log == null) {
      log = ledger.logOf(Objects.requireNonNull(atomic), Objects.requireNonNull(origin));
      atomic = null;
      origin = null;
    }
    return log;
  }
}
