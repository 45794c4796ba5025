package dev.uncontend.profile.collect;

import dev.uncontend.model.Hotspot;
import dev.uncontend.profile.decode.Observation;

/**
 * Follows the collector's work, and may add to it. Every call is made holding the collector's
 * monitor.
 */
public interface ProfileListener {
  /** Whether it must be told of each sample at once, and not by the time of the report. */
  boolean needsEveryRound();

  /** A sample has been named and counted. */
  void sampled(Observation seen, HotspotLog log);

  /** A round has ended. This is the moment to enter operations that no sample can see. */
  void roundEnded(UnsampledAdds ledger);

  /** A field's entry in a report is about to be built. */
  void describe(HotspotLog log, Hotspot.Builder hotspot);
}
