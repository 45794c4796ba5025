package dev.uncontend.repair.stripe;

import dev.uncontend.repair.Switchable;
import dev.uncontend.repair.stripe.runtime.GlobalTable;
import dev.uncontend.repair.stripe.runtime.StripedCounter;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;

/**
 * Switches all stripes for a trial. Off, a counter's adds all go to one of its cells, so both sides
 * run the same code and count alike. Sending them to the real field would need a separate count,
 * whose store makes a contended add a quarter slower. For the trial's thread.
 */
final class StripeSwitch implements Switchable {
  private final Sweeper sweeper;

  /** The adds that each counter had taken at the last switch. */
  private IdentityHashMap<StripedCounter, Long> counted = new IdentityHashMap<>();

  StripeSwitch(Sweeper sweeper) {
    this.sweeper = sweeper;
  }

  @Override
  public Set<String> fields() {
    Set<String> fields = new HashSet<>();
    for (StripedCounter counter : GlobalTable.TABLE.counters()) {
      fields.add(counter.fieldName);
    }
    // The counters of a self-test have no name.
    fields.remove("");
    return fields;
  }

  @Override
  public void setInTrial(boolean inTrial) {
    sweeper.setInTrial(inTrial);
    counted.clear();
  }

  @Override
  public boolean switchTo(boolean on, Map<String, Long> writes) {
    IdentityHashMap<StripedCounter, Long> now = new IdentityHashMap<>();
    for (StripedCounter counter : GlobalTable.TABLE.counters()) {
      counter.setNarrowed(!on);
      now.put(counter, counter.adds());
    }
    boolean whole = true;
    for (Map.Entry<StripedCounter, Long> earlier : counted.entrySet()) {
      StripedCounter counter = earlier.getKey();
      long adds = now.getOrDefault(counter, counter.adds()) - earlier.getValue();
      writes.put(counter.fieldName, writes.getOrDefault(counter.fieldName, 0L) + adds);
      // Only an idle counter's end leaves no add uncounted.
      whole &= !counter.isDropped() || adds == 0;
    }
    counted = now;
    return whole;
  }
}
