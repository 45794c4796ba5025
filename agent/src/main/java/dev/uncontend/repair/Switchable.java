package dev.uncontend.repair;

import java.util.Map;
import java.util.Set;

/**
 * A repair that a trial can switch off and on again, without changing any code or dropping
 * anything.
 */
public interface Switchable {
  /** The fields that it repairs now. */
  Set<String> fields();

  /**
   * In a trial, a repair is not given up for seeming to do too little. It must be on when the trial
   * ends.
   */
  void setInTrial(boolean inTrial);

  /**
   * Switches, and adds the exact number of writes since the last call to the map, by field.
   *
   * @return false if a repair has ended meanwhile, so that some writes went uncounted
   */
  boolean switchTo(boolean on, Map<String, Long> writes);
}
