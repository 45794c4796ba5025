package dev.uncontend.profile.collect;

import dev.uncontend.analysis.CostModel;
import dev.uncontend.analysis.Verdicts;
import dev.uncontend.bounded.DistinctIds;
import dev.uncontend.bounded.MemoryBudget;
import dev.uncontend.model.Access;
import dev.uncontend.model.Element;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Location;
import dev.uncontend.model.Obstacle;
import dev.uncontend.model.Role;
import dev.uncontend.model.Structure;
import dev.uncontend.model.Use;
import dev.uncontend.model.Verdict;
import dev.uncontend.model.WordType;
import dev.uncontend.naming.FieldName;
import dev.uncontend.profile.decode.Observation;
import dev.uncontend.profile.explain.Explanation;
import dev.uncontend.profile.loss.Losses;
import dev.uncontend.profile.sample.runtime.Sample;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Everything that is known about one field. It holds strings and numbers only. */
final class HotspotLog {
  private static final int SHOWN_ELEMENTS = 8;
  private static final int SHOWN_NEIGHBOURS = 8;

  final FieldName field;
  WordType type;

  final SiteTable sites;
  final Losses losses;

  final StackTable stacks;
  final Evidence evidence;
  final Tally<String> neighbours = new Tally<>(2 * SHOWN_NEIGHBOURS);

  /** Whether an instance is {@code Cloneable}, which rules out striping it. */
  boolean cloneable;

  /** Whether an instance's class overrides an add, which rules it out too. */
  boolean overridden;

  /** See {@link UnsampledAdds}. */
  long unsampledAdds;

  /** See {@link Hotspot#shared}. */
  private boolean shared;

  /** Whether striping has seen its adds collide, after which no sample sees them. */
  boolean collided;

  private boolean isAdder;

  private final SeenThreads threads;
  private final DistinctIds instances;
  private final Tally<Integer> elements = new Tally<>(8 * SHOWN_ELEMENTS);
  private final Callers callers = new Callers();
  private long samples;
  private long probesWithReads;

  private final HolderSplit byHolder;

  /** The moves of its cache line that the samples stand for. */
  double transfers;

  HotspotLog(FieldName field, WordType type, MemoryBudget budget) {
    this(field, type, budget, new Losses());
  }

  /** A log for a part of the samples of the one that has these losses. */
  HotspotLog(FieldName field, WordType type, MemoryBudget budget, Losses losses) {
    this.losses = losses;
    this.byHolder = new HolderSplit(this, budget);
    this.evidence = new Evidence(budget);
    this.field = field;
    this.type = type;
    this.sites = new SiteTable(budget);
    this.threads = new SeenThreads(budget);
    this.instances = new DistinctIds(budget);
    this.stacks = new StackTable(budget);
  }

  /** With {@code rivalry}, the sample showed two threads meeting on its word. */
  void add(Observation seen, boolean rivalry) {
    count(seen, rivalry);
    byHolder.add(seen, rivalry);
  }

  Set<String> holders() {
    return byHolder.holders();
  }

  void count(Observation seen, boolean rivalry) {
    Explanation code = seen.explanation;
    Sample sample = seen.sample;
    transfers += seen.probe == null ? 0 : seen.operations * seen.transferShare(seen.probe);
    samples += sample.trace == null ? 0 : 1;
    probesWithReads += seen.probe != null && seen.probe.readsPerOperation() > 0 ? 1 : 0;
    sites.add(seen, rivalry).callers.add(code.callerOutsideJar, code.origin, sample.weight);
    callers.add(code.applicationCaller, sample.weight);
    evidence.add(seen);
    stacks.add(seen);
    isAdder |= code.isAdder;
    shared |= sample.shared && !isAdder;
    // An adder's write names one of its cells, and not the adder.
    if (!code.word.isInNode && !isAdder) {
      instances.add(code.word.instance);
    }
    cloneable |= code.cloneable;
    overridden |= code.overridden;
    if (sample.threadId != 0) {
      threads.add(sample.threadId, sample.threadName);
    }
    if (type.isArray) {
      elements.add(code.word.index, sample.weight);
    }
  }

  /** Enters adds to an array's element that no sample can see. */
  void addUnsampledElement(int index, long adds) {
    elements.add(index, (double) adds);
  }

  @Nullable Location busiestSite(Use use) {
    return sites.busiest(use);
  }

  /** Orders fields for eviction: any loss outranks mere activity. */
  double importance() {
    return losses.lost.nanos() + (sites.operations() + (double) unsampledAdds) * 1e-3;
  }

  boolean isTruncated() {
    return sites.overflowed()
        || stacks.overflowed()
        || Math.max(threads.count(), instances.count()) >= DistinctIds.MOST;
  }

  void discard() {
    sites.discard();
    evidence.discard();
    threads.discard();
    instances.discard();
    stacks.discard();

    byHolder.discard();
  }

  /**
   * One entry, or one for each holder if threads fight over several JDK objects with this field,
   * such as two generators.
   *
   * @param scale below 1 if all fields together claim more time than the process had
   */
  List<Hotspot.Builder> toHotspots(ReportScope scope, boolean contended, double scale) {
    List<Hotspot.Builder> parts = contended ? byHolder.toHotspots(scope, scale) : List.of();
    return parts.isEmpty() ? List.of(toHotspot(field.name, scope, contended, scale)) : parts;
  }

  Hotspot.Builder toHotspot(String name, ReportScope scope, boolean contended, double scale) {
    double unsampled = (double) unsampledAdds;
    Hotspot.Builder hotspot = new Hotspot.Builder(name);
    hotspot.resolved = field.resolved;
    hotspot.type = type.name;
    hotspot.access = type.access;
    hotspot.jar = field.jar;
    hotspot.contended = contended;
    hotspot.shared = shared;
    if (contended || hotspot.shared || unsampledAdds > 0 || scope.detailsAllRows) {
      evidence.describe(hotspot, scope.explainer);
    }
    Structure structure = Structure.named(type.name);
    if (structure != null) {
      hotspot.role = structure.role;
    } else if (isAdder && !type.name.endsWith("Accumulator")) {
      hotspot.role = Role.COUNTER;
    }
    hotspot.saturated = hotspot.contended && losses.isSaturated();
    if (hotspot.contended) {
      judge(hotspot, losses.lost.nanos() * scale, scope.addsPerSettle);
    }
    hotspot.counts = sites.totals(unsampled);
    hotspot.reads = Math.round(losses.reads);
    hotspot.handoffs = Math.round(losses.handoffs);
    hotspot.threads = threads.count();
    hotspot.threadNames = threads.names();
    hotspot.instances = isAdder ? 1 : instances.count();
    hotspot.samples = samples;
    hotspot.lostNanos = Math.round(losses.lost.nanos() * scale);
    hotspot.sites = sites.toSites(unsampled);
    hotspot.caller = callers.heaviest();
    hotspot.stacks = stacks.toStacks(losses.lost.nanos() * scale);
    hotspot.timeline = losses.timeline.moments(scope.timelineStep, 1, scale);
    hotspot.elements = hottestElements();
    return hotspot;
  }

  /** Gives a contended field its verdict, and says what the agent can do for it. */
  private void judge(Hotspot.Builder hotspot, double lostNanos, int addsPerSettle) {
    if (losses.isFalselyShared()) {
      hotspot.verdict = Verdict.SHARED_WRITE;
      hotspot.sharesLineWith = neighbours.heaviest(SHOWN_NEIGHBOURS);
      hotspot.obstacle = new Obstacle(Obstacle.Kind.FALSE_SHARING, null);
      return;
    }
    // How often a lock's waiters look at it, or a maximum's writers, depends on the run's luck.
    // And one probe can catch a single read, such as that of the final total, and make much of it.
    boolean readsDecide =
        probesWithReads > 1
            && hotspot.role != Role.LOCK
            && hotspot.role != Role.MAXIMUM
            && hotspot.role != Role.STAMP;
    hotspot.verdict =
        type.access == Access.SYNCHRONIZER
            ? Verdict.CAS_LOOP
            : isAdder
                ? Verdict.READ_HEAVY
                : Verdicts.of(
                    sites.mix((double) unsampledAdds, readsDecide ? losses.reads : 0),
                    addsPerSettle);
    hotspot.obstacle = Obstacles.inCode(this, hotspot, addsPerSettle);
    hotspot.automatic = !hotspot.obstacle.exists();
    if (hotspot.verdict == Verdict.STRIPE) {
      hotspot.predictedSavedNanos =
          Math.round(CostModel.predictedSaving(lostNanos, sites.operations()));
    }
  }

  private List<Element> hottestElements() {
    List<Element> hottest = new ArrayList<>();
    for (int index : elements.heaviest(SHOWN_ELEMENTS)) {
      hottest.add(new Element(index, Math.round(elements.weightOf(index))));
    }
    return hottest;
  }
}
