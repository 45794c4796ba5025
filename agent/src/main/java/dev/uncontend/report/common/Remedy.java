package dev.uncontend.report.common;

import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Verdict;

/** What to do about a hotspot: the replacement, and what it would stop guaranteeing. */
public final class Remedy {
  private Remedy() {}

  /** The full advice, a few sentences on one line. */
  public static String of(Hotspot hotspot) {
    if (hotspot.verdict == Verdict.NOT_CONTENDED) {
      return hotspot.striping == null
          ? "Threads do not fight over it. Leave it as it is."
          : "It is striped, and threads do not fight over it. Keep the stripe option, or make the"
              + " same change in the source.";
    }
    if (isRandom(hotspot)) {
      return "Threads share one java.util.Random, perhaps through Math.random(). Call"
          + " ThreadLocalRandom.current() instead. It cannot be seeded: for a repeatable sequence,"
          + " give each thread a SplittableRandom.";
    }
    if (isInsideJdk(hotspot)) {
      return "The atomic is inside a JDK object, so change how your code shares that object: give"
          + " each thread or shard its own, or hand it work in batches. Separate objects keep no"
          + " common order or limit.";
    }
    switch (hotspot.verdict) {
      case STRIPE:
        return (hotspot.striping == null
                ? "The hot adds discard their result. Replace "
                : "The agent striped it. To keep the gain without the agent, replace ")
            + adder(hotspot)
            + " Its sum() is no atomic snapshot, it has no compareAndSet, and reset() can lose"
            + " concurrent adds. Where that matters, use ExactCounter from uncontend-adders."
            + (hotspot.type.contains("Integer") ? " Both count in 64 bits, not 32." : "");
      case RESULT_USED:
        return "Callers use the value that each add returns, so stripes cannot help. For IDs, let"
            + " each thread reserve a block with one getAndAdd(1024): they stay unique, but have"
            + " gaps and no order across threads. For a limit, split it among shards; one can then"
            + " refuse while another has room.";
      case CAS_LOOP:
        return casLoop(hotspot);
      case SHARED_WRITE:
        return "Threads keep overwriting it. Read first and write only when the value changes, or"
            + " keep a value per thread and combine them when reading. A skipped write publishes"
            + " nothing to other threads, and combined values have no single latest writer."
            + (hotspot.isArray() ? " Space hot indexes 128 bytes apart." : "");
      default:
        return "It is read too often for stripes to pay: a LongAdder would be slower, since each"
            + " sum() visits every cell. Read it less often, for instance from a copy refreshed on"
            + " a timer, and then stripe it. Readers then see a value that is a little old.";
    }
  }

  /** A few words for a table's last column. */
  public static String brief(Hotspot hotspot) {
    if (hotspot.verdict == Verdict.NOT_CONTENDED) {
      return hotspot.striping == null ? "nothing" : "keep it striped";
    }
    if (isRandom(hotspot)) {
      return "use ThreadLocalRandom";
    }
    if (isInsideJdk(hotspot)) {
      return "JDK object: share it less";
    }
    switch (hotspot.verdict) {
      case STRIPE:
        if (hotspot.striping != null) {
          return "keep it striped";
        }
        return hotspot.automatic ? "stripe it" : "stripe it by hand";
      case RESULT_USED:
        return "result used: reserve blocks";
      case CAS_LOOP:
        return hotspot.isNumber() ? "CAS loop: use LongAccumulator" : "CAS loop: shard or back off";
      case SHARED_WRITE:
        return "shared write: write less often";
      default:
        return "read-heavy: read less often";
    }
  }

  private static String adder(Hotspot hotspot) {
    return hotspot.isArray()
        ? "the array with a LongAdder for each index."
        : hotspot.isUpdater()
            ? "the volatile field and its updater with a LongAdder, one more object for each"
                + " instance."
            : "the " + hotspot.type + " with a LongAdder.";
  }

  private static String casLoop(Hotspot hotspot) {
    if (hotspot.isNumber()) {
      return "For a maximum, a minimum or another update whose order does not matter, use a"
          + (hotspot.isArray() ? " LongAccumulator for each index" : " LongAccumulator")
          + "; its get() is no atomic snapshot, and an update returns nothing. If the loop only"
          + " adds, call addAndGet, which never retries. If it guards a limit or a state, shard"
          + " that; no single value then covers all threads.";
    }
    return "If it is a spin lock, read until it looks free before each CAS and call"
        + " Thread.onSpinWait(), or use a ReentrantLock, which parks waiters and so wakes them"
        + " later. If it holds shared state, shard that or update it in batches; no single read"
        + " then sees all of it.";
  }

  private static boolean isRandom(Hotspot hotspot) {
    return hotspot.name.equals("java.util.Random.seed");
  }

  private static boolean isInsideJdk(Hotspot hotspot) {
    return hotspot.name.startsWith("java.")
        || hotspot.name.startsWith("jdk.")
        || hotspot.name.startsWith("sun.");
  }
}
