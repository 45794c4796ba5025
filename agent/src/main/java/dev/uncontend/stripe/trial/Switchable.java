package dev.uncontend.stripe.trial;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a trial needs from the stripes. The adds to one word measure the program's progress. */
public interface Switchable {
  /** What {@link #progress} returns once the chosen word's stripes have been dropped for good. */
  long UNKNOWN = -1;

  /** The fields that have stripes now, paused or not. */
  Set<String> fields();

  /**
   * During a trial, no counter is dropped for being idle or uncontended. Resume the stripes before
   * ending it.
   */
  void setInTrial(boolean inTrial);

  /**
   * Chooses the busiest word, and returns its field's name, or null if there is none. The stripes
   * must not be paused.
   */
  @Nullable String chooseWord();

  /** Takes all stripes away, so that adds run as they did without them, or gives them back. */
  void setPaused(boolean paused);

  /** The number of dropped adds to the chosen word since the last pause or resumption. */
  long progress();
}
