package dev.uncontend.stripe.trial;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The stripes as a trial sees them. One word stands for the program's progress. */
public interface Switchable {
  /** What {@link #progress} returns once its word has lost its stripes for good. */
  long UNKNOWN = -1;

  /** The fields that have stripes now, paused or not. */
  Set<String> fields();

  /** In a trial, no counter is dropped for doing too little. It must not end paused. */
  void setInTrial(boolean inTrial);

  /** Picks the busiest word, and returns its field, or null if there is none. Not while paused. */
  @Nullable String chooseWord();

  /** Takes all stripes away, so that adds run as they did without them, or gives them back. */
  void setPaused(boolean paused);

  /** A count of the dropped adds to the chosen word. It begins again at each switch. */
  long progress();
}
