package dev.uncontend.report.advice;

import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Role;
import dev.uncontend.model.Verdict;

/** The change in the source for a counter or a gauge. */
final class CountAdvice {
  private CountAdvice() {}

  /** The advice for an adder that is read about as often as it is added to. */
  static Advice ofSummedAdder(Hotspot hotspot) {
    String atomic =
        hotspot.type.startsWith("Double")
            ? "an AtomicLong that holds the double's bits, and its updateAndGet"
            : hotspot.type.endsWith("Accumulator")
                ? "an AtomicLong and its accumulateAndGet"
                : "an AtomicLong and its addAndGet";
    return new Advice(
        "adder: sum it less often",
        "It is summed about as often as it is added to, and each sum reads the cells that the other threads write. Take the sum out of the hot path: compute it only where the total is needed, or on a timer. If each add needs the total, use "
            + atomic
            + ".",
        "a total from a timer is a little old, and all the writers of an AtomicLong share one cache line.");
  }

  static Advice of(Hotspot hotspot) {
    SourceNames names = new SourceNames(hotspot, "count");
    String job = hotspot.role == Role.UNKNOWN ? "" : hotspot.role.key + ": ";
    if (hotspot.likelyVerdict() == Verdict.READ_HEAVY) {
      return new Advice(
              job + "read it less often",
              "It is read too often for stripes to pay: an adder would be slower, since each read visits every cell. If its readers can do with a value that is a little old, give them a copy that a timer refreshes, and then stripe it.",
              "a limit that is checked against the copy can be overshot.")
          .withCodeIf(
              names.canSpellArithmetic(),
              "if (" + names.call("get", "") + " < quota) ...",
              "if (" + names.field + "Recently < quota) ...  // a volatile that a timer sets");
    }
    if (hotspot.likelyVerdict() != Verdict.STRIPE) {
      return new Advice(
              job + "stop using each result",
              "Its writes need its exact value, as for a peak or a reset, so they cannot be striped. If that value may come from a timer instead, drop the results, and the agent can stripe it.",
              "a peak between two samples is missed.")
          .withCodeIf(
              names.canSpellArithmetic(),
              "peak.accumulate(" + names.hotCall("incrementAndGet") + ");",
              names.hotCall("incrementAndGet")
                  + ";\n// on a timer:\npeak.accumulate("
                  + names.call("get", "")
                  + ");");
    }
    return new AdderPlan(hotspot).advice(job);
  }
}
