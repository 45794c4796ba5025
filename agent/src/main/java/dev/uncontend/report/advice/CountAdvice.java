package dev.uncontend.report.advice;

import dev.uncontend.model.Access;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Role;
import dev.uncontend.model.Verdict;

/** The change in the source for a counter or a gauge. */
final class CountAdvice {
  private CountAdvice() {}

  static Advice of(Hotspot hotspot) {
    String job = hotspot.role == Role.UNKNOWN ? "" : hotspot.role.key + ": ";
    if (hotspot.verdict == Verdict.READ_HEAVY) {
      return new Advice(
              job + "read it less often",
              "It is read too often for stripes to pay: an adder would be slower, since each read visits every cell. If its readers can do with a value that is a little old, give them a copy that a timer refreshes, and then stripe it.",
              "a limit that is checked against the copy can be overshot.")
          .withCode(
              "if (used.get() < quota) ...",
              "if (usedRecently < quota) ...  // a volatile that a timer sets");
    }
    if (hotspot.verdict != Verdict.STRIPE) {
      return new Advice(
              job + "stop using each result",
              "Its writes need its exact value, as for a peak or a reset, so they cannot be striped. If that value may come from a timer instead, drop the results, and the agent can stripe it.",
              "a peak between two samples is missed.")
          .withCode(
              "peak.accumulate(active.incrementAndGet());",
              "active.incrementAndGet();\n// on a timer:\npeak.accumulate(active.get());");
    }
    String width = hotspot.type.contains("Integer") ? " Both count in 64 bits, not 32." : "";
    if (hotspot.role == Role.COUNTER) {
      return new Advice(
              job + "use LongAdder",
              "Replace "
                  + subject(hotspot, "a LongAdder")
                  + " If any code needs an exact read, an add's result or compareAndSet, take ExactCounter from uncontend-adders instead."
                  + width,
              "a LongAdder's sum() is no atomic snapshot and is slower than get(), and its reset() can lose concurrent adds.")
          .withCode(
              hotspot.isArray() ? "hits.incrementAndGet(i);" : "hits.incrementAndGet();",
              hotspot.isArray()
                  ? "hits[i].increment();  // a LongAdder[]"
                  : "hits.increment();  // a LongAdder");
    }
    return new Advice(
            job + "use ExactCounter",
            "Replace "
                + subject(hotspot, "an ExactCounter from uncontend-adders")
                + " Take a LongAdder only if no decision rests on the value: its sum() is no atomic snapshot, so it can read a gauge negative, or zero while work is in flight."
                + width,
            "a read is slower, and can briefly wait.")
        .withCode(
            "active.incrementAndGet(); work(); active.decrementAndGet();",
            "active.increment(); work(); active.decrement();  // an ExactCounter");
  }

  private static String subject(Hotspot hotspot, String replacement) {
    if (hotspot.isArray()) {
      return "the array with " + replacement + " for each index.";
    }
    if (hotspot.access == Access.ATOMIC) {
      return "the " + hotspot.type + " with " + replacement + ".";
    }
    return "the field and its "
        + (hotspot.isUpdater() ? "updater" : hotspot.type)
        + " with "
        + replacement
        + ", one more object for each instance.";
  }
}
