package dev.uncontend.report.advice;

import dev.uncontend.model.Access;
import dev.uncontend.model.AtomicMethod;
import dev.uncontend.model.FieldUse;
import dev.uncontend.model.FieldUses;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Location;
import dev.uncontend.model.Obstacle;
import dev.uncontend.model.Obstacle.Kind;
import dev.uncontend.model.Role;
import dev.uncontend.model.Site;
import dev.uncontend.model.Structure;
import dev.uncontend.model.Use;
import dev.uncontend.model.Verdict;
import dev.uncontend.report.common.HotspotWording;
import dev.uncontend.report.common.Template;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Chooses the change in the source that suits a hotspot, and fills in the names from its code. */
final class FixChooser {
  private final Hotspot hotspot;
  private final SourceNames names;

  FixChooser(Hotspot hotspot) {
    this.hotspot = hotspot;
    this.names = new SourceNames(hotspot);
  }

  static boolean isJdk(String className) {
    return startsWithAny(className, "java.", "jdk.", "sun.", "com.sun.");
  }

  private static boolean startsWithAny(String name, String... prefixes) {
    for (String prefix : prefixes) {
      if (name.startsWith(prefix)) {
        return true;
      }
    }
    return false;
  }

  Advice choose() {
    boolean mostlyWaitedFor = hotspot.waitedNanos > hotspot.lostNanos - hotspot.spinNanos;
    if (hotspot.access == Access.MONITOR
        || hotspot.fieldName().startsWith("jdk.internal.misc.InternalLock.")) {
      return forMonitor();
    }
    if (hotspot.access == Access.SYNCHRONIZER || !mostlyWaitedFor) {
      return forWrites();
    }
    // This is the verdict of a field that is contended only because threads wait for it.
    if (hotspot.verdict == Verdict.CAS_LOOP && hotspot.obstacle.is(Kind.UNSUPPORTED_TYPE)) {
      return forMonitor();
    }
    Advice advice = forWrites();
    String waits = "Threads lose more time at its monitor, which needs a change of its own. ";
    return advice.followedBy(waits + forMonitor().text());
  }

  private Advice forWrites() {
    if (hotspot.verdict == Verdict.READ_HEAVY && hotspot.isAdder()) {
      String add = hotspot.type.endsWith("Accumulator") ? "accumulateAndGet" : "addAndGet";
      return Fix.SUM_LESS_OFTEN.advice(
          hotspot.type.startsWith("Double")
              ? "that holds the double's bits, and its updateAndGet"
              : "and its " + add);
    }
    if (hotspot.fieldName().equals("java.util.Random.seed")) {
      return forRandom();
    }
    Structure structure = Structure.named(hotspot.type);
    if (structure != null) {
      return forStructure(structure);
    }
    return isJdk(hotspot.fieldName()) ? Fix.JDK_OBJECT.advice() : forObstacle();
  }

  /** Some obstacles to striping have advice that leads or replaces the advice for the role. */
  private Advice forObstacle() {
    Obstacle obstacle = hotspot.obstacle;
    String cause = "The agent cannot stripe it as it is: " + obstacle.describe(hotspot) + ". ";
    String outcome = "; the stripe option can then repair it. Or use an adder.";
    if (obstacle.is(Kind.RESULT_RETURNED)) {
      String change =
          "If no caller needs the result, make that method void, so that it drops the result itself";
      return roleAdviceLedBy("make the method void, then stripe it", cause + change + outcome);
    }
    if (obstacle.is(Kind.RESULT_ASSERTED)) {
      String change = "Drop the result, and remove the assert or let it read the field itself";
      return roleAdviceLedBy("drop the result, then stripe it", cause + change + outcome);
    }
    if (obstacle.is(Kind.CLONEABLE)) {
      return roleAdviceLedBy(
          "use an adder",
          "The agent never stripes a Cloneable object, so put an adder in the source. If a clone must count on its own, have clone() give it a new adder.");
    }
    if (obstacle.is(Kind.DELTAS_TOO_LARGE)) {
      return Fix.LARGE_DELTAS.advice().withJob(hotspot.role);
    }
    // The advice for a maximum and for a lock says to read first, in the way that suits each.
    boolean readsFirstAlready = hotspot.role == Role.MAXIMUM || hotspot.role == Role.LOCK;
    return obstacle.is(Kind.UNCHANGED_WRITES) && !readsFirstAlready
        ? readFirst("Most of its writes change nothing, but each still takes the cache line.")
        : forRole();
  }

  private Advice roleAdviceLedBy(String brief, String sentences) {
    return forRole().ledBy(brief, sentences).withJob(hotspot.role);
  }

  private Advice forRole() {
    switch (hotspot.role) {
      case COUNTER:
      case GAUGE:
        return forCount();
      case SEQUENCE:
        boolean returnsOld = names.hotOperation("incrementAndGet").startsWith("getAnd");
        String next = returnsOld ? "own.next++" : "++own.next";
        String reserve = names.call("getAndAdd", "1024");
        return onInteger(Fix.RESERVE_BLOCKS, names.hotCall("incrementAndGet"), reserve, next);
      case CURSOR:
        String keepTurns =
            verdict() == Verdict.CAS_LOOP
                ? "To keep the turns, use Math.floorMod on the result of getAndIncrement: it never retries, and stays in range when the count wraps."
                : "Where you keep the turns, take Math.floorMod and not %, since the count wraps.";
        return onInteger(Fix.PICK_AT_RANDOM, keepTurns, names.hotCall("getAndIncrement"));
      case MAXIMUM:
        String update = names.call("accumulateAndGet", "x, Math::max");
        return onInteger(Fix.COMPARE_FIRST, update, names.read());
      case SUM:
        return forSum();
      case STAMP:
        return readFirst("Threads keep storing a time or a flag.");
      case LOCK:
        return Fix.SPIN_LOCK.advice();
      case REFCOUNT:
        return Fix.REFERENCE_COUNT.advice();
      case LIMIT:
        return Fix.SPLIT_LIMIT.advice();
      case QUEUE:
      case UNKNOWN:
        return forUnknownRole();
    }
    throw new AssertionError(hotspot.role);
  }

  /** A fix whose code is right only for an atomic that holds an integer. */
  private Advice onInteger(Fix fix, Object... arguments) {
    return fix.advice(arguments).keepCodeIf(names.canSpellArithmetic());
  }

  /** The verdict or, if the field is shared but not contended, the one that its sites suggest. */
  private Verdict verdict() {
    if (hotspot.contended) {
      return hotspot.verdict;
    }
    for (Site site : hotspot.writeSites()) {
      if (site.use != Use.ADD && site.counts.operations * 100.0 > hotspot.counts.operations) {
        return site.use == Use.CAS
            ? Verdict.CAS_LOOP
            : site.use == Use.SET ? Verdict.SHARED_WRITE : Verdict.RESULT_USED;
      }
    }
    return Verdict.STRIPE;
  }

  private Advice forCount() {
    if (verdict() == Verdict.STRIPE) {
      return new AdderPlan(hotspot, names).advice().withJob(hotspot.role);
    }
    Advice advice =
        verdict() == Verdict.READ_HEAVY
            ? onInteger(Fix.READ_LESS_OFTEN, names.read(), names.field)
            : onInteger(Fix.DROP_RESULTS, names.hotCall("incrementAndGet"), names.read());
    return advice.withJob(hotspot.role);
  }

  private Advice forSum() {
    if (hotspot.holdsDouble) {
      String loop = names.call("updateAndGet", "b -> doubleToLongBits(longBitsToDouble(b) + x)");
      Advice advice = Fix.DOUBLE_ADDER.advice(loop, names.adder(names.receiverOr("total")));
      return advice.keepCodeIf(names.canSpellCalls() && hotspot.type.startsWith("AtomicLong"));
    }
    String loop = names.call("updateAndGet", "old -> old + x");
    return onInteger(Fix.ADD_WITHOUT_LOOP, loop, names.call("addAndGet", "x"));
  }

  private Advice forUnknownRole() {
    if (hotspot.resultTested) {
      return Fix.UNKNOWN_ROLE.advice(
          "Code branches on what a write returns, so the value may carry a signal.");
    }
    switch (verdict()) {
      case STRIPE:
      case READ_HEAVY:
        return forCount();
      case RESULT_USED:
        return Fix.UNKNOWN_ROLE.advice("Callers use the value that each add returns.");
      case CAS_LOOP:
        return Fix.UNKNOWN_ROLE.advice(
            "Threads change it by compare-and-set, and each new value may depend on the last.");
      default:
        return Fix.UNKNOWN_ROLE.advice("Threads keep overwriting it with changing values.");
    }
  }

  /** For a set, a swap or a compare-and-set that often changes nothing. */
  private Advice readFirst(String finding) {
    Advice advice = Fix.READ_FIRST.advice(finding).withJob(hotspot.role);
    FieldUse hot = names.hot;
    if (hot == null || !names.canSpellCalls()) {
      return advice;
    }
    AtomicMethod kind = AtomicMethod.ofAny(hot.operation);
    String values =
        hot.constants.isEmpty() ? SourceNames.argumentsOf(hot.operation) : hot.constants;
    String write = names.call(hot.operation, values);
    if (kind == AtomicMethod.COMPARE_AND_SET) {
      String canSucceed = names.read() + " == " + values.split(",", -1)[0];
      return hot.resultUsed
          ? advice.withCode(write, "(" + canSucceed + " && " + write + ")")
          : advice.withCode(write + ";", guarded(canSucceed, write));
    }
    String statement = hot.resultUsed ? "old = " + write : write;
    String ifSkipped = hot.resultUsed ? "old = " + values + ";\n" : "";
    advice.withCode(
        statement + ";", ifSkipped + guarded(names.read() + " != " + values, statement));
    return advice.keepCodeIf(kind == AtomicMethod.SET);
  }

  private static String guarded(String condition, String statement) {
    return "if (" + condition + ") {\n  " + statement + ";\n}";
  }

  private Advice forRandom() {
    String firstHolder = hotspot.heldBy.isEmpty() ? "" : hotspot.heldBy.get(0);
    String holder = hotspot.jdkField.isEmpty() ? firstHolder : hotspot.name;
    if (holder.startsWith("java.util.Collections.")) {
      return Fix.RANDOM.advice(
          "Collections.shuffle(list)", "Collections.shuffle(list, ThreadLocalRandom.current())");
    }
    return startsWithAny(holder, "java.lang.Math$", "java.lang.StrictMath$")
        ? Fix.RANDOM.advice("Math.random()", "ThreadLocalRandom.current().nextDouble()")
        : Fix.RANDOM.advice("random.nextInt(n)", "ThreadLocalRandom.current().nextInt(n)");
  }

  private Advice forStructure(Structure structure) {
    FieldUses uses = hotspot.uses == null ? new FieldUses() : hotspot.uses;
    if (structure == Structure.READ_WRITE_LOCK || structure == Structure.STAMPED_LOCK) {
      return uses.writeUnderReadLock == null
          ? Fix.READ_WRITE_LOCK.advice()
          : Fix.WRITES_UNDER_READ_LOCK.advice(uses.writeUnderReadLock);
    }
    switch (structure.role) {
      case LOCK:
        return Fix.LOCK.advice(names.receiverOr("lock"));
      case LIMIT:
        return Fix.SEMAPHORE.advice(names.receiverOr("permits"));
      case QUEUE:
        return uses.itemReturned == null
            ? Fix.QUEUE.advice()
            : Fix.POOL.advice(uses.itemReturned, names.receiverOr("queue"));
      default:
        return Fix.SYNCHRONIZER.advice();
    }
  }

  /** A line at which threads only waited has no counted writes. */
  private @Nullable Location siteOfWaits() {
    for (Site site : hotspot.writeSites()) {
      if (site.counts.operations == 0) {
        return site.location;
      }
    }
    return hotspot.sites.isEmpty() ? null : hotspot.sites.get(0).location;
  }

  private Advice forMonitor() {
    Location site = siteOfWaits();
    if (site == null || !isJdk(site.className) || site.className.equals("java.lang.Object")) {
      return Fix.MONITOR.advice();
    }
    String type = site.className;
    String costliestStack = hotspot.stacks.isEmpty() ? "" : hotspot.stacks.get(0).frames.toString();
    if (type.equals("java.util.concurrent.ConcurrentHashMap")) {
      if (site.method.equals("computeIfAbsent")) {
        return Fix.MAP_GET_FIRST.advice("computeIfAbsent(key, f)");
      }
      return costliestStack.contains("ConcurrentHashMap.putIfAbsent")
          ? Fix.MAP_GET_FIRST.advice("putIfAbsent(key, fresh)")
          : Fix.MAP_HOT_KEY.advice();
    }
    if (costliestStack.contains("java.util.UUID.randomUUID")) {
      return Fix.SECURE_RANDOM.advice(
          "UUID.randomUUID() draws from one SecureRandom for the whole JVM. Make each UUID from 16 bytes of a thread's own generator, with the version and variant bits set.");
    }
    if (costliestStack.contains("java.security.SecureRandom.")) {
      return Fix.SECURE_RANDOM.advice("Threads share a SecureRandom. Give each its own.");
    }
    if (type.startsWith("java.util.Collections$Synchronized")
        || type.equals("java.util.Hashtable")
        || type.equals("java.util.Vector")) {
      return Fix.SYNCHRONIZED_COLLECTION.advice();
    }
    return startsWithAny(
            type, "java.io.", "jdk.internal.misc.InternalLock", "java.util.logging.", "sun.nio.cs.")
        ? Fix.STREAM.advice()
        : Fix.JDK_MONITOR.advice(type);
  }

  /** How to move falsely shared fields apart. In a merged report the Java version is a list. */
  Advice forFalseSharing(String java) {
    boolean counts = hotspot.role == Role.COUNTER || hotspot.role == Role.GAUGE;
    String operation = names.hotOperation(counts ? "incrementAndGet" : "set");
    String arguments = SourceNames.argumentsOf(operation);
    String atIndex = "{0}.{1}({2}" + (arguments.isEmpty() ? "" : ", " + arguments) + ");{3}";
    boolean fits = names.canSpellCalls() && !names.isInContainer();
    String neighbours = String.join(" and ", HotspotWording.neighbours(hotspot));
    if (hotspot.isArray() && hotspot.sharesLineWith.equals(List.of(hotspot.name))) {
      String change = "Space the indexes 128 bytes apart: 16 longs, or 32 ints or references.";
      String old = Template.fill(atIndex, names.field, operation, "i", "");
      String changed =
          Template.fill(
              atIndex, names.field, operation, "i * 32", "  // in an array 32 times as long");
      return Fix.FALSE_SHARING.advice(neighbours, change).withCode(old, changed).keepCodeIf(fits);
    }
    if (names.isInContainer() && !hotspot.isArray()) {
      return Fix.FALSE_SHARING.advice(
          neighbours,
          "Replace each atomic that it holds with the middle element of an atomic array of 33 elements.");
    }
    String change =
        Template.fill(
            "Give each field the middle element of an array of its own, which works on every JDK. On Java {0} {1} @Contended works too, but only with -XX:-RestrictContended.",
            java,
            mayFillGaps(java)
                ? "padding with long fields is not reliable, since a smaller field can move into a gap ahead of it: pad with 128 byte fields in a superclass and as many in a subclass."
                : "you can also pad with 16 long fields in a superclass and as many in a subclass; from Java 15 on that takes byte fields.");
    String old = names.call(operation, arguments) + ";";
    String changed =
        Template.fill(atIndex, names.field, operation, 16, "  // an atomic array of 33");
    fits &=
        !hotspot.isArray()
            && !hotspot.type.equals("AtomicBoolean")
            && hotspot.access != Access.VOLATILE;
    return Fix.FALSE_SHARING.advice(neighbours, change).withCode(old, changed).keepCodeIf(fits);
  }

  /**
   * From Java 15 on, HotSpot fills the gaps in a superclass with the fields of a subclass. An
   * unknown version may be such a one.
   */
  private static boolean mayFillGaps(String versions) {
    for (String version : versions.split(",", -1)) {
      if (!startsWithAny(version.strip(), "11", "12", "13", "14")) {
        return true;
      }
    }
    return false;
  }
}
