package dev.uncontend.repair.skip;

import dev.uncontend.repair.skip.runtime.SkipSwitch;
import dev.uncontend.repair.skip.runtime.Skips;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Switches skipping during one trial. It counts the writes of one word: the most sampled when it
 * first has any.
 */
final class SkipTrial {
  private @Nullable SkipSwitch hold;
  private String countedField = "";
  private long counted;

  /** See {@link dev.uncontend.repair.Switchable#switchTo}. */
  void switchTo(boolean on, Collection<SkippedWord> words, Map<String, Long> writes) {
    if (hold == null) {
      holdBusiest(words);
    }
    if (hold != null) {
      hold.on = on;
      long total = hold.writes();
      writes.put(countedField, writes.getOrDefault(countedField, 0L) + total - counted);
      counted = total;
    }
  }

  private void holdBusiest(Collection<SkippedWord> words) {
    SkippedWord busiest = null;
    for (SkippedWord word : words) {
      busiest = busiest == null || word.samples > busiest.samples ? word : busiest;
    }
    if (busiest != null) {
      hold = new SkipSwitch(busiest.word);
      countedField = busiest.fieldName;
      Skips.setTrial(hold);
    }
  }
}
