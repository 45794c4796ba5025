package dev.uncontend.repair.stripe;

import java.util.Set;
import java.util.HashSet;
import java.util.Map;
import dev.uncontend.repair.RepairEvents;
import java.util.IdentityHashMap;
import dev.uncontend.repair.Switchable;
import dev.uncontend.repair.RepairStats;
import dev.uncontend.repair.stripe.runtime.GlobalTable;
import java.util.HashMap;
import dev.uncontend.repair.RepairedWord;
import dev.uncontend.repair.stripe.runtime.StripedCounter;
import dev.uncontend.runtime.ThreadTally;

/** Pauses and resumes all stripes for a trial, and counts the adds on both sides. For the trial's thread. */
final class StripeSwitch implements Switchable {
  private final Sweeper sweeper;
  private final RepairEvents events;
  private final Map<String, PausedAdds> pausedByField = new HashMap<>();

  /** The adds that each counter's stripes had taken at the last switch. */
  private IdentityHashMap<StripedCounter, Long> counted = new IdentityHashMap<>();

  StripeSwitch(Sweeper sweeper, RepairEvents events) {
    this.sweeper = sweeper;
    this.events = events;
  }

  @Override
  public Set<String> fields() {
    Set<String> fields = new HashSet<>();
    for (StripedCounter counter : GlobalTable.TABLE.counters()) {
      fields.add(counter.fieldName);
    }
    fields.remove("");
    return fields;
  }

  @Override
  public void setInTrial(boolean inTrial) {
    sweeper.setInTrial(inTrial);
    counted.clear();
    pausedByField.clear();
  }

  @Override
  public boolean switchTo(boolean on, Map<String, Long> writes) {
    IdentityHashMap<StripedCounter, Long> now = new IdentityHashMap<>();
    for (StripedCounter counter : GlobalTable.TABLE.counters()) {
      if (isCounted(counter)) {
        counter.setPaused(!on);
        now.put(counter, counter.adds());
      }
    }
    boolean whole = true;
    for (Map.Entry<StripedCounter, Long> earlier : counted.entrySet()) {
      StripedCounter counter = earlier.getKey();
      add(writes, counter.fieldName, now.getOrDefault(counter, counter.adds()) - earlier.getValue());
      whole &= !counter.wasDroppedForReads();
    }
    counted = now;
    for (Map.Entry<String, PausedAdds> field : pausedByField.entrySet()) {
      add(writes, field.getKey(), field.getValue().reportNew());
    }
    return whole;
  }

  private static void add(Map<String, Long> writes, String field, long more) {
    writes.put(field, writes.getOrDefault(field, 0L) + more);
  }

  /** Gives a counter its field's tally. One that is too new to have a name takes part from the next switch on. */
  private boolean isCounted(StripedCounter counter) {
    String field = counter.fieldName;
    PausedAdds paused = pausedByField.get(field);
    if (paused == null) {
      RepairedWord word = field.isEmpty() ? null : sweeper.wordOf(counter);
      if (word == null) {
        return false;
      }
      paused = new PausedAdds(word);
      pausedByField.put(field, paused);
    }
    counter.pausedAdds = paused.tally;
    return true;
  }

  /** One field's adds that went past its stripes. No sample sees them, so the profile is told. */
  private final class PausedAdds {
    final ThreadTally tally = new ThreadTally();
    private final RepairedWord word;
    private long reported;

    PausedAdds(RepairedWord word) {
      this.word = word;
    }

    long reportNew() {
      RepairStats news = new RepairStats();
      long adds = tally.total() - reported;
      reported += adds;
      news.pausedAdds = adds;
      events.enter(word, news);
      return adds;
    }
  }
}
