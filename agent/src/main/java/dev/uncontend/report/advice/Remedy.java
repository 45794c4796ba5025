package dev.uncontend.report.advice;

import dev.uncontend.model.Access;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Report;
import dev.uncontend.model.Role;
import dev.uncontend.model.Structure;
import dev.uncontend.model.Verdict;
import dev.uncontend.report.common.Findings;
import dev.uncontend.report.common.ObstacleWording;
import dev.uncontend.report.common.StripingWording;

/**
 * Chooses a hotspot's advice. No advice may break a program that follows it, so whatever depends on
 * something that the agent cannot know is said with its condition.
 */
public final class Remedy {
  private Remedy() {}

  public static Advice of(Hotspot hotspot, Report report) {
    if (hotspot.wasWithdrawn()) {
      return new Advice(
          "withdrawn",
          "It was repaired until it was taken out of the approved file. Put it back to stripe it again.",
          "");
    }
    if (hotspot.samples == 0
        && hotspot.striping != null
        && !hotspot.contended
        && !hotspot.wasRepaired()) {
      return new Advice(
          "not profiled",
          "No profile has samples of it. Run without sample=off to learn what it costs.",
          "");
    }
    if (!hotspot.contended && hotspot.wasRepaired()) {
      return new Advice(
          "repaired",
          "It is repaired. Keep the stripe option, or make the same change in the source.",
          "");
    }
    if (Findings.isUnjudged(hotspot, report)) {
      return new Advice(
          Findings.isMinor(hotspot, report) ? "not judged" : "not judged: profile for longer",
          "This run has too little evidence to tell whether threads fight over it. A longer profile has more.",
          "");
    }
    if (!hotspot.contended) {
      return new Advice("nothing", "Threads do not fight over it. Leave it as it is.", "");
    }
    if (Findings.isMinor(hotspot, report)) {
      return new Advice(
          "too small to fix",
          "It costs so little that a change to this field alone would gain almost nothing.",
          "");
    }
    return ofFinding(hotspot, report);
  }

  private static Advice ofFinding(Hotspot hotspot, Report report) {
    Advice byHand =
        hotspot.sharesLineWith.isEmpty()
            ? inTheSource(hotspot)
            : LayoutAdvice.of(hotspot, report.environment.java);
    String job = hotspot.role == Role.UNKNOWN ? "" : RoleAdvice.nameOf(hotspot.role) + ": ";
    String library = Ownership.libraryOf(hotspot, report);
    String upstream =
        "It is in "
            + library
            + ". If that is not your code, look for a newer release or report it upstream; the change in the source is for its authors.";
    String source = library.isEmpty() ? "You can also change the source." : upstream;
    if (hotspot.wasRepaired()) {
      return byHand.ledBy(
          job + "repaired",
          "The agent repaired it, exactly.",
          library.isEmpty() ? "To keep the gain without the agent, change the source." : upstream);
    }
    if (hotspot.canBeStriped() && report.stripeRequested && !ObstacleWording.isUnlisted(hotspot)) {
      return byHand.ledBy(
          job + "left alone", "The agent left it alone: " + StripingWording.reason(hotspot) + ".");
    }
    if (hotspot.canBeStriped()) {
      return hotspot.isUpdater()
          ? byHand.ledBy(
              job + "stripe it, with updaters=",
              "The hot adds' results are dropped, so the stripe option can repair it if updaters= lists it too.",
              source)
          : byHand.ledBy(
              job + "stripe it",
              "The hot adds' results are dropped, so the stripe option can repair it, exactly.",
              source);
    }
    return library.isEmpty()
        ? byHand
        : byHand.ledBy(
            (hotspot.sharesLineWith.isEmpty() ? job : "false sharing: ")
                + "share it less, or report it",
            upstream,
            "Its users can call it less often or, where threads need not share its object, give each its own.");
  }

  /** The change that its authors can make, however little it costs now. */
  public static Advice inTheSource(Hotspot hotspot) {
    if (hotspot.access == Access.MONITOR
        || hotspot.fieldName().startsWith("jdk.internal.misc.InternalLock.")
        || (hotspot.access != Access.SYNCHRONIZER
            && hotspot.waitedNanos > hotspot.lostNanos - hotspot.spinNanos)) {
      return MonitorAdvice.of(hotspot);
    }
    if (hotspot.verdict == Verdict.READ_HEAVY && hotspot.isAdder()) {
      return CountAdvice.ofSummedAdder(hotspot);
    }
    if (hotspot.fieldName().equals("java.util.Random.seed")) {
      return random(hotspot);
    }
    Structure structure = Structure.named(hotspot.type);
    if (structure != null) {
      return StructureAdvice.of(structure, hotspot);
    }
    if (Ownership.isJdk(hotspot.fieldName())) {
      return new Advice(
          "JDK object: share it less",
          "The field is inside a JDK object, so change how your code shares that object: hand it work in batches or, if the threads need not share it, give each thread or shard its own.",
          "separate objects keep no common order or limit.");
    }
    return ObstacleAdvice.of(hotspot, RoleAdvice.of(hotspot));
  }

  private static Advice random(Hotspot hotspot) {
    String holder =
        !hotspot.jdkField.isEmpty()
            ? hotspot.name
            : hotspot.heldBy.isEmpty() ? "" : hotspot.heldBy.get(0);
    Advice advice =
        new Advice(
            "use ThreadLocalRandom",
            "Threads share one java.util.Random. Call ThreadLocalRandom.current() instead.",
            "it cannot be seeded. For a repeatable sequence, give each thread a SplittableRandom.");
    if (holder.startsWith("java.util.Collections.")) {
      return advice.withCode(
          "Collections.shuffle(list)", "Collections.shuffle(list, ThreadLocalRandom.current())");
    }
    if (holder.startsWith("java.lang.Math$") || holder.startsWith("java.lang.StrictMath$")) {
      return advice.withCode("Math.random()", "ThreadLocalRandom.current().nextDouble()");
    }
    return advice.withCode("random.nextInt(n)", "ThreadLocalRandom.current().nextInt(n)");
  }
}
