package dev.uncontend.repair;

import dev.uncontend.config.Patterns;
import dev.uncontend.model.Report;
import dev.uncontend.profile.sample.runtime.Sample;
import java.util.List;

/**
 * One way to end contention without changing what the program computes. The methods are called in
 * the order in which they stand here. Until it has evidence, a repair changes nothing that it can
 * change later.
 */
public interface Repair {
  /** Puts in place what must be there before the application's classes load. */
  default void install() {}

  /** Called once the sampling hooks are woven, just before sampling begins. */
  default void begin() {}

  /**
   * Loads and links what the first repair will need, on objects of its own. Called once, on the
   * thread of {@link #consider}, when the application has had time to start. While threads fight
   * for every core, that work would take three times as long.
   */
  default void warmUp() {}

  /** Takes in the samples since the last call, if any. Called again and again, on one thread. */
  default void consider(List<Sample> samples) {}

  /**
   * Ends the repair of each field that these patterns do not match. Called on the thread of {@link
   * #consider}.
   */
  default void keepOnly(Patterns approved) {}

  /** Brings the figures in {@link RepairEvents} up to date, for a report. */
  default void catchUp() {}

  /** Adds what concerns the whole run to a report that already has its hotspots. */
  default void describe(Report.Builder report) {}

  /** Ends the repair, with every value exact. Any thread may call it, and it waits for none. */
  void halt();

  /** Restores the bytecode that the repair has changed. */
  default void restore() {}
}
