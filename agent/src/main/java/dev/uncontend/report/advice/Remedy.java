package dev.uncontend.report.advice;

import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Report;
import dev.uncontend.model.Role;
import dev.uncontend.model.Structure;
import dev.uncontend.model.Verdict;

/**
 * Chooses a hotspot's advice. No advice may break a program that follows it, so whatever depends on
 * something that the agent cannot know is said with its condition.
 */
public final class Remedy {
  private Remedy() {}

  public static Advice of(Hotspot hotspot, Report report) {
    if (!hotspot.contended) {
      return hotspot.wasRepaired()
          ? new Advice(
              "repaired",
              "It is repaired, and threads do not fight over it. Keep the stripe option, or make the same change in the source.",
              "")
          : new Advice("nothing", "Threads do not fight over it. Leave it as it is.", "");
    }
    if (!hotspot.sharesLineWith.isEmpty()) {
      return LayoutAdvice.of(hotspot, report.environment.java);
    }
    Advice byHand = byHand(hotspot);
    String job = hotspot.role == Role.UNKNOWN ? "" : RoleAdvice.nameOf(hotspot.role) + ": ";
    if (hotspot.automatic && hotspot.wasRepaired()) {
      return byHand.ledBy(
          job + "repaired",
          "The agent repaired it, exactly. To keep the gain without the agent, change the source.");
    }
    if (hotspot.automatic) {
      return hotspot.verdict == Verdict.STRIPE
          ? byHand.ledBy(
              job + "stripe it",
              "The hot adds' results are dropped, so the stripe option can repair it, exactly. Or change the source.")
          : byHand.ledBy(
              job + "skip unchanged writes",
              "Most writes change nothing, so the stripe option can skip them, exactly. Or change the source.");
    }
    return byHand;
  }

  private static Advice byHand(Hotspot hotspot) {
    if (hotspot.name.equals("java.util.Random.seed")) {
      return new Advice(
              "use ThreadLocalRandom",
              "Threads share one java.util.Random, perhaps through Math.random(). Call ThreadLocalRandom.current() instead.",
              "it cannot be seeded. For a repeatable sequence, give each thread a SplittableRandom.")
          .withCode("random.nextInt(6)", "ThreadLocalRandom.current().nextInt(6)");
    }
    Structure structure = Structure.named(hotspot.type);
    if (structure != null) {
      return StructureAdvice.of(structure);
    }
    if (hotspot.name.startsWith("java.")
        || hotspot.name.startsWith("jdk.")
        || hotspot.name.startsWith("sun.")) {
      return new Advice(
          "JDK object: share it less",
          "The word is inside a JDK object, so change how your code shares that object: hand it work in batches or, if the threads need not share it, give each thread or shard its own.",
          "separate objects keep no common order or limit.");
    }
    return RoleAdvice.of(hotspot);
  }
}
