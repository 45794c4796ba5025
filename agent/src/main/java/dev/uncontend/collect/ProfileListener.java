package dev.uncontend.collect;

import dev.uncontend.model.Hotspot;

/**
 * Follows the collector's work, and may add to it. Every call is made holding the collector's
 * monitor.
 */
public interface ProfileListener {
  /** Whether the collector must not put off a round while its code is still cold. */
  boolean needsEveryRound();

  /** A sample has been named and, unless it is an extra one, counted. */
  void sampled(Observation seen, HotspotLog log);

  /** The round's samples are in. This is the moment to enter operations that no sample can see. */
  void roundEnded(UnsampledAdds ledger);

  /** A field's entry in a report is about to be built. */
  void describe(HotspotLog log, Hotspot.Builder hotspot);
}
