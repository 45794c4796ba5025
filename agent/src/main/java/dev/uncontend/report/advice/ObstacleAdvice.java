package dev.uncontend.report.advice;

import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Obstacle;
import dev.uncontend.model.Role;
import dev.uncontend.report.common.ObstacleWording;

/** The change in the source that takes away what keeps the agent from striping a field. */
final class ObstacleAdvice {
  private ObstacleAdvice() {}

  /** The advice for its role, led or replaced by that for its obstacle if that has any. */
  static Advice of(Hotspot hotspot, Advice forRole) {
    Obstacle obstacle = hotspot.obstacle;
    String job = hotspot.role == Role.UNKNOWN ? "" : RoleAdvice.nameOf(hotspot.role) + ": ";
    String cause = "The agent cannot stripe it as it is: " + ObstacleWording.of(hotspot) + ". ";
    if (obstacle.is(Obstacle.Kind.RESULT_RETURNED)) {
      return forRole.ledBy(
          job + "make the method void, then stripe it",
          cause
              + "If no caller needs the result, make that method void, so that it drops the result itself; the stripe option can then repair it. Or use an adder.");
    }
    if (obstacle.is(Obstacle.Kind.RESULT_ASSERTED)) {
      return forRole.ledBy(
          job + "drop the result, then stripe it",
          cause
              + "Drop the result, and remove the assert or let it read the field itself; the stripe option can then repair it. Or use an adder.");
    }
    if (obstacle.is(Obstacle.Kind.CLONEABLE)) {
      return forRole.ledBy(
          job + "use an adder",
          "The agent never stripes a Cloneable object, so put an adder in the source. If a clone must count on its own, have clone() give it a new adder.");
    }
    if (obstacle.is(Obstacle.Kind.DELTAS_TOO_LARGE)) {
      return new Advice(
          job + "use LongAdder, or add in batches",
          "If no code needs an add's result or an atomic reset, use a LongAdder, which takes any delta. Otherwise sum a batch in a local variable, and add once.",
          "sum() is no atomic snapshot, and readers do not see a batch until it is added.");
    }
    // The advice for a maximum and for a lock says to read first, in the way that suits each.
    boolean readsFirstAlready = hotspot.role == Role.MAXIMUM || hotspot.role == Role.LOCK;
    return obstacle.is(Obstacle.Kind.UNCHANGED_WRITES) && !readsFirstAlready
        ? ReadFirstAdvice.of(
            hotspot, job, "Most of its writes change nothing, but each still takes the cache line.")
        : forRole;
  }
}
