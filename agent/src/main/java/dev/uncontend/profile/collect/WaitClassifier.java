package dev.uncontend.profile.collect;

import dev.uncontend.model.Location;
import dev.uncontend.naming.Namer;
import dev.uncontend.naming.WaitNames;
import dev.uncontend.naming.WaitPurpose;
import dev.uncontend.naming.WaitSite;
import dev.uncontend.profile.waits.WaitSample;
import dev.uncontend.profile.waits.WaitSample.Holder;
import dev.uncontend.profile.waits.WaitSample.Peer;
import dev.uncontend.profile.waits.WaitState;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Decides whether the stack of a waiting thread shows contention, and if so, for which lock. */
final class WaitClassifier {
  private static final int MAX_UNJUDGED_PLACES = 200;
  private static final int MAX_NOTES = 3;
  private static final int MIN_TENTHS_OF_THREADS_FOR_A_NOTE = 3;

  /** A sample takes over at most this multiple of its own time from one that came too late. */
  private static final int MAX_INHERITED_FACTOR = 3;

  /** By state, the last sample whose thread had stopped waiting before its stack was taken. */
  private final Map<WaitState, WaitSample> tooLate = new EnumMap<>(WaitState.class);

  /** The time waited at each place that is neither a lock nor known to be harmless. */
  private final Tally<Location> unjudged = new Tally<>(MAX_UNJUDGED_PLACES);

  private final HotspotTable hotspots;
  private final Namer namer;
  private final WaitNames names;
  private final long start;

  /** The number of stacks that were at a monitor or a lock. */
  long samples;

  WaitClassifier(HotspotTable hotspots, Namer namer, long start) {
    this.hotspots = hotspots;
    this.namer = namer;
    this.names = new WaitNames(namer);
    this.start = start;
  }

  void add(WaitSample sample) {
    if (sample.hasUnloadedClass()) {
      return;
    }
    if (WaitNames.callerOfWait(sample.frames) > 0) {
      countObjectWait(sample);
    } else if (sample.state != WaitState.WAITING) {
      countAcquisition(sample);
    }
  }

  private void countObjectWait(WaitSample sample) {
    if (sample.state == WaitState.RUNNING || names.isHarmless(sample.frames)) {
      return;
    }
    WaitPurpose purpose = names.purposeOfWait(sample.frames);
    // While threads wait for a latch, another thread is at work in the same code. When they wait
    // for work, all of them can be idle.
    boolean hasPeer = sample.peer != Peer.NONE;
    if (purpose == WaitPurpose.LATCH) {
      sample.holder = hasPeer ? Holder.BUSY : Holder.MISSING;
      addToLog(sample, names.waitedIn(sample.frames));
    } else if (purpose == WaitPurpose.LATCH_OR_SIGNAL) {
      sample.holder =
          sample.peerWaitsToo && sample.peer == Peer.IN_THE_CALLER ? Holder.BUSY : Holder.IDLE;
      addToLog(sample, names.waitedIn(sample.frames));
    } else if (purpose == WaitPurpose.UNKNOWN
        && ((hasPeer && sample.peerWaitsToo) || sample.state == WaitState.BLOCKED)) {
      unjudged.add(names.placeOf(sample.frames), sample.weightNanos);
    }
  }

  private void countAcquisition(WaitSample sample) {
    boolean running = sample.state == WaitState.RUNNING;
    WaitSite site = sample.state == WaitState.BLOCKED ? null : names.lockAt(sample.frames, running);
    if (site == null && sample.state != WaitState.PARKED) {
      site = names.monitorAt(sample.frames, running, sample.holderLine);
    }
    boolean harmless = (site != null || !running) && names.isHarmless(sample.frames);
    if (!running) {
      WaitSample earlier = tooLate.remove(sample.state);
      if (earlier != null) {
        sample.weightNanos +=
            Math.min(earlier.weightNanos, MAX_INHERITED_FACTOR * sample.weightNanos);
        sample.polls += Math.min(earlier.polls, MAX_INHERITED_FACTOR * sample.polls);
      }
      if (site == null && !harmless && !sample.stayed) {
        tooLate.put(sample.state, sample);
      }
    }
    if (site != null && !harmless) {
      addToLog(sample, site);
    } else if (!harmless && sample.stayed && sample.state == WaitState.BLOCKED) {
      unjudged.add(names.placeOf(sample.frames), sample.weightNanos);
    }
  }

  private void addToLog(WaitSample sample, WaitSite site) {
    samples++;
    sample.holder = site.mayBeHeld ? sample.holder : Holder.UNKNOWN;
    long sinceStart = Math.max(0, sample.nanos - start);
    hotspots.of(site.field, site.type).addWait(sample, sinceStart, site.stack, namer);
  }

  /** A note for each place with much waiting that is neither a finding nor known to be harmless. */
  List<String> notes(long runNanos) {
    List<String> notes = new ArrayList<>();
    for (Tally.Sum<Location> place : unjudged.heaviestSums(MAX_NOTES)) {
      long tenthsOfThreads = Math.round(10 * place.weight / (double) runNanos);
      if (tenthsOfThreads >= MIN_TENTHS_OF_THREADS_FOR_A_NOTE) {
        notes.add(
            "on average "
                + tenthsOfThreads / 10
                + "."
                + tenthsOfThreads % 10
                + " threads waited at "
                + place.item
                + ", and the agent could not tell whether for a lock or for work; no figure includes that time");
      }
    }
    return notes;
  }
}
