package dev.uncontend.profile.collect;

import dev.uncontend.bounded.MemoryBudget;
import dev.uncontend.model.Location;
import dev.uncontend.model.WordType;
import dev.uncontend.naming.FieldName;
import dev.uncontend.naming.Namer;
import dev.uncontend.naming.WaitNames;
import dev.uncontend.naming.WaitPurpose;
import dev.uncontend.naming.WaitSite;
import dev.uncontend.profile.explain.Explanation;
import dev.uncontend.profile.waits.VirtualWaits;
import dev.uncontend.profile.waits.WaitSample;
import dev.uncontend.profile.waits.WaitSample.Holder;
import dev.uncontend.profile.waits.WaitSample.Peer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Sums the samples of waiting threads by monitor and lock. */
final class WaitTable {
  private static final int MOST_LOGS = 200;

  private static final int MOST_NOTES = 3;
  private static final int LEAST_TENTHS_OF_THREADS_FOR_A_NOTE = 3;
  private static final long DETAIL_BYTES = 2 << 20;

  /**
   * A waiter that has moved on leaves its time to the next, which takes at most so many times its
   * own.
   */
  private static final int MOST_INHERITED = 3;

  private final MemoryBudget budget = new MemoryBudget(DETAIL_BYTES);
  private final Map<String, WaitLog> logs = new HashMap<>();

  private final Map<WaitSample.State, WaitSample> unplaced = new EnumMap<>(WaitSample.State.class);
  private final Tally<Location> unjudged = new Tally<>(MOST_LOGS);
  private final Namer namer;
  private final WaitNames names;
  private final long start;
  private long samples;

  WaitTable(Namer namer, long start) {
    this.namer = namer;
    this.names = new WaitNames(namer);
    this.start = start;
  }

  void add(List<WaitSample> taken) {
    for (WaitSample sample : taken) {
      if (!sample.hasPerished()) {
        count(sample);
      }
    }
  }

  private void count(WaitSample sample) {
    if (WaitNames.callerOfWait(sample.frames) > 0) {
      countObjectWait(sample);
    } else if (sample.state != WaitSample.State.WAITING) {
      countEntry(sample);
    }
  }

  private void countObjectWait(WaitSample sample) {
    if (sample.state == WaitSample.State.RUNNING || names.isHarmless(sample.frames)) {
      return;
    }
    WaitPurpose purpose = names.purposeOfWait(sample.frames);
    // A latch is never free while threads wait for it, whereas all the threads of a pool can be
    // idle.
    boolean hasPeer = sample.peer != Peer.NONE;
    if (purpose == WaitPurpose.LATCH) {
      sample.holder = hasPeer ? Holder.BUSY : Holder.MISSING;
      enter(sample, names.waitedIn(sample.frames));
    } else if (purpose == WaitPurpose.LATCH_OR_SIGNAL) {
      sample.holder =
          sample.peerWaitsToo && sample.peer == Peer.IN_THE_CALLER ? Holder.BUSY : Holder.IDLE;
      enter(sample, names.waitedIn(sample.frames));
    } else if (purpose == WaitPurpose.UNKNOWN
        && ((hasPeer && sample.peerWaitsToo) || sample.state == WaitSample.State.BLOCKED)) {
      unjudged.add(names.placeOf(sample.frames), sample.weightNanos);
    }
  }

  private void countEntry(WaitSample sample) {
    boolean running = sample.state == WaitSample.State.RUNNING;
    WaitSite site =
        sample.state == WaitSample.State.BLOCKED ? null : names.lockAt(sample.frames, running);
    if (site == null && sample.state != WaitSample.State.PARKED) {
      site = names.monitorAt(sample.frames, running, sample.holderLine);
    }
    boolean harmless = (site != null || !running) && names.isHarmless(sample.frames);
    if (!running) {
      WaitSample earlier = unplaced.remove(sample.state);
      if (earlier != null) {
        sample.weightNanos += Math.min(earlier.weightNanos, MOST_INHERITED * sample.weightNanos);
        sample.polls += Math.min(earlier.polls, MOST_INHERITED * sample.polls);
      }
      if (site == null && !harmless && !sample.stayed) {
        unplaced.put(sample.state, sample);
      }
    }
    if (site != null && !harmless) {
      enter(sample, site);
    } else if (!harmless && sample.stayed && sample.state == WaitSample.State.BLOCKED) {
      unjudged.add(names.placeOf(sample.frames), sample.weightNanos);
    }
  }

  private void enter(WaitSample sample, WaitSite site) {
    samples++;
    logOf(site.field, site.type).add(sample, Math.max(0, sample.nanos - start), site, namer);
  }

  /** Takes in the waits of virtual threads, under a write to their lock. */
  void add(VirtualWaits.Sum waits, Explanation write) {
    logOf(write.field, write.type).add(waits, Math.max(0, waits.endedAt - start), write);
  }

  /** A note for each place with much waiting that is neither a finding nor known to be harmless. */
  List<String> notes(long runNanos) {
    List<String> notes = new ArrayList<>();
    for (Location place : unjudged.heaviest(MOST_NOTES)) {
      long tenthsOfThreads = Math.round(10 * unjudged.weightOf(place) / (double) runNanos);
      if (tenthsOfThreads >= LEAST_TENTHS_OF_THREADS_FOR_A_NOTE) {
        notes.add(
            "on average "
                + tenthsOfThreads / 10
                + "."
                + tenthsOfThreads % 10
                + " threads waited at "
                + place
                + ", and the agent could not tell whether for a lock or for work; no figure includes that time");
      }
    }
    return notes;
  }

  private WaitLog logOf(FieldName field, WordType type) {
    WaitLog log = logs.get(field.name);
    if (log == null) {
      if (logs.size() == MOST_LOGS) {
        WaitLog least =
            Collections.min(logs.values(), Comparator.comparingDouble(WaitLog::waitedNanos));
        logs.remove(least.field.name);
        least.discard();
      }
      log = new WaitLog(field, type, budget);
      logs.put(field.name, log);
    }
    return log;
  }

  Set<String> names() {
    return logs.keySet();
  }

  /** The stacks that were at a monitor or a lock. */
  long samples() {
    return samples;
  }

  Collection<WaitLog> all() {
    return logs.values();
  }
}
