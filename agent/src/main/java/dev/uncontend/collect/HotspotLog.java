package dev.uncontend.collect;

import dev.uncontend.analysis.CostModel;
import dev.uncontend.analysis.Verdicts;
import dev.uncontend.model.Element;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Location;
import dev.uncontend.model.Verdict;
import dev.uncontend.naming.FieldName;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Everything that is known about one field. It holds strings and numbers only. */
final class HotspotLog {
  private static final int MOST_THREAD_NAMES = 32;
  private static final int LONGEST_THREAD_NAME = 120;
  private static final int MOST_CALLERS = 8;
  private static final int SHOWN_ELEMENTS = 8;

  final FieldName field;
  final String type;
  final SiteTable sites;
  final Losses losses = new Losses();
  final StripingLog striping;
  final StackTable stacks;

  /** Whether an instance can be cloned, which rules out striping it. */
  boolean cloneable;

  private final DistinctIds threads;
  private final DistinctIds instances;
  private final Set<String> threadNames = new TreeSet<>();
  private final Tally<Integer> elements = new Tally<>(8 * SHOWN_ELEMENTS);
  private final Tally<String> callerWeights = new Tally<>(MOST_CALLERS);
  private final Map<String, Location> callers = new HashMap<>();
  private long samples;

  HotspotLog(FieldName field, String type, MemoryBudget budget) {
    this.field = field;
    this.type = type;
    this.sites = new SiteTable(budget);
    this.threads = new DistinctIds(budget);
    this.instances = new DistinctIds(budget);
    this.stacks = new StackTable(budget);
    this.striping = new StripingLog(budget);
  }

  void add(Observation seen, boolean rivalry) {
    samples++;
    sites.add(seen, rivalry);
    stacks.add(seen);
    instances.add(seen.instance);
    cloneable |= seen.sample.target instanceof Cloneable;
    if (threads.add(seen.sample.threadId) && threadNames.size() < MOST_THREAD_NAMES) {
      String name = seen.sample.threadName;
      threadNames.add(name.substring(0, Math.min(name.length(), LONGEST_THREAD_NAME)));
    }
    if (type.endsWith("Array")) {
      elements.add((int) seen.sample.part, seen.sample.weight);
    }
  }

  void addCaller(Location caller, double weight) {
    callerWeights.add(caller.toString(), weight);
    if (callers.put(caller.toString(), caller) == null) {
      callers.keySet().retainAll(callerWeights.heaviestFirst());
    }
  }

  /** Orders fields for eviction: any loss outranks mere activity. */
  double importance() {
    return losses.lostNanos + (sites.operations() + (double) striping.adds) * 1e-3;
  }

  boolean isTruncated() {
    return sites.overflowed()
        || stacks.overflowed()
        || Math.max(threads.count(), instances.count()) >= DistinctIds.MOST;
  }

  void discard() {
    sites.discard();
    threads.discard();
    instances.discard();
    stacks.discard();
    striping.instances.discard();
  }

  /** The scale is below 1 if all fields together claim more time than the process had. */
  Hotspot toHotspot(long runNanos, long timelineStep, double scale) {
    double redirected = (double) striping.adds;
    Hotspot.Builder hotspot = new Hotspot.Builder(field.name);
    hotspot.resolved = field.resolved;
    hotspot.type = type;
    hotspot.jar = field.jar;
    hotspot.contended = striping.forContention || losses.worstSecond.isContended(runNanos);
    hotspot.saturated = hotspot.contended && losses.isSaturated();
    Verdict ifContended = Verdicts.of(sites.mix(redirected, losses.reads));
    String obstacle = Obstacles.inCode(this, ifContended);
    hotspot.verdict = hotspot.contended ? ifContended : Verdict.NOT_CONTENDED;
    hotspot.automatic = hotspot.contended && obstacle.isEmpty();
    if (hotspot.contended) {
      hotspot.obstacle = obstacle.isEmpty() ? Obstacles.inRun(this) : obstacle;
    }
    hotspot.counts = sites.totals(redirected);
    hotspot.reads = Math.round(losses.reads);
    hotspot.handoffs = Math.round(losses.handoffs);
    hotspot.threads = threads.count();
    hotspot.threadNames = new ArrayList<>(threadNames);
    hotspot.instances = Math.max(instances.count(), striping.instances.count());
    hotspot.samples = samples;
    hotspot.lostNanos = Math.round(losses.lostNanos * scale);
    if (hotspot.verdict == Verdict.STRIPE) {
      hotspot.predictedSavedNanos =
          Math.round(CostModel.predictedSaving(losses.lostNanos * scale, sites.operations()));
    }
    hotspot.sites = sites.toSites(redirected);
    hotspot.caller = callers.isEmpty() ? null : callers.get(callerWeights.heaviestFirst().get(0));
    hotspot.stacks = stacks.toStacks(losses.lostNanos * scale);
    hotspot.timeline = losses.timeline.moments(timelineStep, scale);
    hotspot.elements = hottestElements();
    hotspot.striping = striping.toStriping(losses.nanosPerOperation);
    return hotspot.build();
  }

  private List<Element> hottestElements() {
    List<Element> hottest = new ArrayList<>();
    for (int index : elements.heaviest(SHOWN_ELEMENTS)) {
      hottest.add(new Element(index, Math.round(elements.weightOf(index))));
    }
    return hottest;
  }
}
