package dev.uncontend.report.advice;

import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Role;
import dev.uncontend.model.Verdict;

/** The change in the source that suits each role. */
final class RoleAdvice {
  private RoleAdvice() {}

  static String nameOf(Role role) {
    return role == Role.REFCOUNT ? "reference count" : role.key;
  }

  static Advice of(Hotspot hotspot) {
    switch (hotspot.role) {
      case COUNTER:
      case GAUGE:
        return CountAdvice.of(hotspot);
      case SEQUENCE:
        return sequence(new SourceNames(hotspot, "ids"));
      case CURSOR:
        return cursor(hotspot);
      case MAXIMUM:
        return maximum(new SourceNames(hotspot, "max"));
      case SUM:
        return sum(hotspot);
      case STAMP:
        return ReadFirstAdvice.of(hotspot, "stamp: ", "Threads keep storing a time or a flag.");
      case LOCK:
        return lock();
      case REFCOUNT:
        return referenceCount();
      case LIMIT:
        return limit();
      case QUEUE:
      case UNKNOWN:
        return unknown(hotspot);
    }
    throw new AssertionError(hotspot.role);
  }

  private static Advice sequence(SourceNames names) {
    boolean returnsOld = names.hotOperation("incrementAndGet").startsWith("getAnd");
    return new Advice(
            "sequence: reserve blocks",
            "Each caller keeps the number that it draws. If the numbers are IDs that only have to be unique, let each thread reserve a block of them.",
            "the IDs have gaps and no order across threads, and the field no longer counts them.")
        .withCodeIf(
            names.canSpellArithmetic(),
            "return " + names.hotCall("incrementAndGet") + ";",
            "Block own = BLOCK.get();  // a ThreadLocal\nif (own.next == own.end) {\n  own.next = "
                + names.call("getAndAdd", "1024")
                + ";\n  own.end = own.next + 1024;\n}\nreturn "
                + (returnsOld ? "own.next++;" : "++own.next;"));
  }

  private static Advice cursor(Hotspot hotspot) {
    SourceNames names = new SourceNames(hotspot, "next");
    boolean loops = hotspot.likelyVerdict() == Verdict.CAS_LOOP;
    return new Advice(
            "cursor: pick at random",
            "It picks one of several things in turn. If any of them will do, pick at random. Do not if each pick must get a thing to itself, as in a ring."
                + (loops
                    ? " To keep the turns, use Math.floorMod on the result of getAndIncrement: it never retries, and stays in range when the count wraps."
                    : " Where you keep the turns, take Math.floorMod and not %, since the count wraps."),
            "the things get equal shares only on average.")
        .withCodeIf(
            names.canSpellArithmetic(),
            "choices[" + names.hotCall("getAndIncrement") + " % choices.length]",
            "choices[ThreadLocalRandom.current().nextInt(choices.length)]");
  }

  private static Advice maximum(SourceNames names) {
    String update = names.call("accumulateAndGet", "x, Math::max") + ";";
    return new Advice(
            "maximum: read before writing",
            "It keeps a maximum or a minimum. Read it first, and write only a value that beats it. If most values do, and no caller needs an update's result, use a LongAccumulator or a DoubleAccumulator.",
            "an update that is left out publishes nothing to other threads, and an accumulator's get() is no atomic snapshot.")
        .withCodeIf(
            names.canSpellArithmetic(),
            update,
            "if (x > "
                + names.call("get", "")
                + ") {  // for a minimum: <, and Math::min\n  "
                + update
                + "\n}");
  }

  private static Advice sum(Hotspot hotspot) {
    SourceNames names = new SourceNames(hotspot, "total");
    if (hotspot.holdsDouble) {
      return new Advice(
              "sum: use DoubleAdder",
              "A compare-and-set loop adds to a floating-point sum. If no caller needs the running total that an add returns, use a DoubleAdder.",
              "sum() is no atomic snapshot, and its rounding depends on the order of the adds.")
          .withCodeIf(
              names.canSpellCalls() && hotspot.type.startsWith("AtomicLong"),
              names.call("updateAndGet", "b -> doubleToLongBits(longBitsToDouble(b) + x)") + ";",
              names.adder() + ".add(x);  // a DoubleAdder");
    }
    return new Advice(
            "sum: add with no loop",
            "A compare-and-set loop only adds to it. Call addAndGet, which never retries, and which the agent can stripe wherever its result is dropped.",
            "")
        .withCodeIf(
            names.canSpellArithmetic(),
            names.call("updateAndGet", "old -> old + x") + ";",
            names.call("addAndGet", "x") + ";");
  }

  private static Advice lock() {
    return new Advice(
            "lock: take it less often",
            "It is a lock. Take it once for a batch of work, or split what it guards into parts with a lock each. A waiter should read it until it looks free, and only then try again. Do not stripe it.",
            "a batch makes others wait longer, and no single lock then covers all the parts.")
        .withCode(
            "for (Item item : items) {\n  lock(); book(item); unlock();\n}",
            "lock();\nfor (Item item : items) book(item);\nunlock();");
  }

  private static Advice referenceCount() {
    return new Advice(
            "reference count: share the object less",
            "It counts the users of an object, and the code that frees the object must see zero exactly, so no adder can take its place. Hold one reference for a whole batch of uses, or give each thread its own object.",
            "the object lives until the batch ends.")
        .withCode(
            "for (Item item : items) {\n  buffer.retain(); use(buffer, item); buffer.release();\n}",
            "buffer.retain();\nfor (Item item : items) use(buffer, item);\nbuffer.release();");
  }

  private static Advice limit() {
    return new Advice(
            "limit: split it among shards",
            "It enforces a bound, so each check needs the exact value, and no adder can take its place. Split the bound among shards whose bounds add up to it, and give back to the shard that was taken from.",
            "one shard can refuse while another has room, unless the caller then tries the others.")
        .withCode(
            "if (limit.tryAcquire()) { work(); limit.release(); }",
            "Limit own = shards[shardOfThisThread()];  // each on its own cache line\nif (own.tryAcquire()) { work(); own.release(); }");
  }

  private static Advice unknown(Hotspot hotspot) {
    if ((hotspot.likelyVerdict() == Verdict.STRIPE || hotspot.likelyVerdict() == Verdict.READ_HEAVY)
        && !hotspot.resultTested) {
      return CountAdvice.of(hotspot);
    }
    return new Advice(
        "role unknown: write it less often",
        "Its job could not be made out. "
            + seen(hotspot)
            + " So keep its meaning as it is. Call the code that writes it less often, as for a batch of work, or give threads that need not share its object one each.",
        "separate objects have no common value or order.");
  }

  private static String seen(Hotspot hotspot) {
    if (hotspot.resultTested) {
      return "Code branches on what a write returns, so the value may carry a signal.";
    }
    if (hotspot.likelyVerdict() == Verdict.RESULT_USED) {
      return "Callers use the value that each add returns.";
    }
    return hotspot.likelyVerdict() == Verdict.CAS_LOOP
        ? "Threads change it by compare-and-set, and each new value may depend on the last."
        : "Threads keep overwriting it with changing values.";
  }
}
