package dev.uncontend.analysis;

import static java.lang.Math.addExact;

import dev.uncontend.model.Counts;
import dev.uncontend.model.Element;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Moment;
import dev.uncontend.model.Site;
import dev.uncontend.model.Stack;
import dev.uncontend.model.Use;
import dev.uncontend.model.Verdict;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Adds up the hotspots of one name. The caps keep a fleet's report small enough to read back. */
public final class HotspotMerger {
  private static final int MAX_STACKS = 1000;
  private static final int MAX_STACKS_IF_UNCONTENDED = 32;
  private static final int MAX_THREAD_NAMES = 100;
  private static final int MAX_ELEMENTS = 16;
  private static final int MAX_NAMES = 16;
  private static final Comparator<Hotspot> BY_COST =
      Comparator.comparing((Hotspot hotspot) -> hotspot.contended)
          .thenComparingDouble(Hotspot::costNanos);

  private final Hotspot total;
  private final NavigableSet<String> threadNames = new TreeSet<>();
  private final Map<String, Long> holders = new TreeMap<>();
  private final Set<String> neighbours = new TreeSet<>();
  private final Map<String, Site> sites = new TreeMap<>();
  private final Map<List<String>, Stack> stacks = new LinkedHashMap<>();
  private final Map<Long, Moment> timeline = new HashMap<>();
  private final Map<Integer, Long> elements = new TreeMap<>();
  private final Map<Verdict, Long> costByVerdict = new EnumMap<>(Verdict.class);
  private final Map<Verdict, Hotspot> costliestByVerdict = new EnumMap<>(Verdict.class);

  private boolean contendedInAProfile;

  /** Of the runs without a profile, the one that striped most. */
  private @Nullable Hotspot mostStriped;

  HotspotMerger(String name) {
    total = new Hotspot(name);
  }

  /** Adds the waits for an object's monitor to the row of the atomic inside that object. */
  public static void addWaits(Hotspot row, Hotspot waits, long timelineStep) {
    HotspotMerger merger = new HotspotMerger(row.name);
    merger.add(row, true);
    merger.add(waits, true);
    Hotspot sum = merger.merged(timelineStep, true);
    row.lostNanos = sum.lostNanos;
    row.spinNanos = sum.spinNanos;
    row.waitedNanos = sum.waitedNanos;
    row.sites = sum.sites;
    row.stacks = sum.stacks;
    row.timeline = sum.timeline;
    if (waits.contended && !row.contended) {
      row.contended = true;
      row.verdict = waits.verdict;
      row.obstacle = waits.obstacle;
    }
  }

  /** A run without a profile contributes only its sites and what striping did. */
  void add(Hotspot part, boolean profiled) {
    total.resolved |= part.resolved;
    for (Site site : part.sites) {
      sites.merge(
          site.location + " " + site.location.jar + " " + site.use, site, HotspotMerger::sum);
    }
    if (part.striping != null) {
      total.striping =
          total.striping == null ? part.striping.copy() : total.striping.add(part.striping);
      if (!profiled) {
        total.striping.unprofiledOperations +=
            part.striping.operations - part.striping.unprofiledOperations;
      }
    }
    if (profiled) {
      addProfile(part);
    } else if (mostStriped == null || part.stripedOperations() > mostStriped.stripedOperations()) {
      mostStriped = part;
    }
  }

  private void addProfile(Hotspot part) {
    contendedInAProfile |= part.contended;
    total.shared |= part.shared;
    total.saturated |= part.isSaturated();
    total.resultTested |= part.resultTested;
    // A report gives only the order of its holders, so each counts half as much as the one before.
    for (int rank = 0; rank < part.heldBy.size(); rank++) {
      holders.merge(part.heldBy.get(rank), part.counts.operations >> rank, Math::addExact);
    }
    neighbours.addAll(part.sharesLineWith);
    total.counts = sum(total.counts, part.counts);
    total.reads = addExact(total.reads, part.reads);
    total.handoffs = addExact(total.handoffs, part.handoffs);
    total.threads = addExact(total.threads, part.threads);
    total.instances = addExact(total.instances, part.instances);
    total.samples = addExact(total.samples, part.samples);
    total.lostNanos = addExact(total.lostNanos, part.lostNanos);
    total.spinNanos = addExact(total.spinNanos, part.spinNanos);
    total.waitedNanos = addExact(total.waitedNanos, part.waitedNanos);
    total.predictedSavedNanos = addExact(total.predictedSavedNanos, part.predictedSavedNanos);
    threadNames.addAll(part.threadNames);
    part.stacks.forEach(this::addStack);
    part.timeline.forEach(moment -> timeline.merge(moment.second, moment, Moment::plus));
    part.elements.forEach(each -> elements.merge(each.index, each.operations, Math::addExact));
    costByVerdict.merge(
        part.verdict,
        part.contended ? addExact(part.lostNanos, part.waitedNanos) : 0,
        Math::addExact);
    costliestByVerdict.merge(part.verdict, part, BinaryOperator.maxBy(BY_COST));
    trimToCaps();
  }

  /** Frame names are interned, since most of them occur in many stacks. */
  private void addStack(Stack stack) {
    List<String> frames =
        stacks.containsKey(stack.frames)
            ? stack.frames
            : stack.frames.stream().map(String::intern).collect(Collectors.toList());
    stacks.merge(frames, new Stack(frames, stack.lostNanos, stack.waitedNanos), Stack::plus);
  }

  private List<Stack> costliestStacks() {
    return stacks.values().stream()
        .sorted(Comparator.comparingDouble((Stack stack) -> -stack.costNanos()))
        .limit(maxStacks())
        .collect(Collectors.toList());
  }

  private int maxStacks() {
    return contendedInAProfile ? MAX_STACKS : MAX_STACKS_IF_UNCONTENDED;
  }

  /**
   * Processes differ in their thread names and stacks, which would otherwise grow with the fleet.
   */
  private void trimToCaps() {
    while (threadNames.size() > MAX_THREAD_NAMES) {
      threadNames.pollLast();
    }
    if (stacks.size() > 2 * maxStacks()) {
      stacks.values().retainAll(new HashSet<>(costliestStacks()));
    }
  }

  /** The costliest run with the costliest verdict. It supplies whatever cannot be added up. */
  private Hotspot typical() {
    if (costliestByVerdict.isEmpty() && mostStriped != null) {
      return mostStriped;
    }
    return Collections.max(
        costliestByVerdict.values(),
        Comparator.comparing((Hotspot part) -> costByVerdict.getOrDefault(part.verdict, 0L))
            .thenComparing(BY_COST));
  }

  /** If any of the reports has a profile, only the profiles decide what is contended. */
  Hotspot merged(long timelineStep, boolean profiled) {
    Hotspot typical = typical();
    total.contended = profiled ? contendedInAProfile : typical.contended;
    total.type = typical.type;
    total.access = typical.access;
    total.role = typical.role;
    total.holdsDouble = typical.holdsDouble;
    total.heldBy = largest(holders, MAX_NAMES, (name, operations) -> name);
    total.sharesLineWith =
        typical.sharesLineWith.isEmpty()
            ? List.of()
            : neighbours.stream().limit(MAX_NAMES).collect(Collectors.toList());
    total.jar = typical.jar;
    total.verdict =
        profiled && costliestByVerdict.isEmpty() ? Verdict.NOT_CONTENDED : typical.verdict;
    total.automatic = typical.automatic;
    total.obstacle = typical.obstacle;
    total.caller = typical.caller;
    total.uses = typical.uses;
    total.jdkField = typical.jdkField;
    total.threadNames = new ArrayList<>(threadNames);
    total.sites =
        sites.values().stream()
            .sorted(
                Comparator.comparing((Site site) -> site.use == Use.READ)
                    .thenComparingLong(site -> -site.counts.operations))
            .collect(Collectors.toList());
    total.stacks = costliestStacks();
    total.elements = largest(elements, MAX_ELEMENTS, Element::new);
    total.timeline = timeline(timelineStep);
    return total;
  }

  private List<Moment> timeline(long step) {
    Map<Long, Moment> steps = new TreeMap<>();
    for (Moment moment : timeline.values()) {
      long start = moment.second - moment.second % step;
      steps.merge(
          start,
          new Moment(start, moment.operations, moment.lostNanos, moment.waitedNanos),
          Moment::plus);
    }
    return new ArrayList<>(steps.values());
  }

  private static <K, T> List<T> largest(
      Map<K, Long> amounts, int cap, BiFunction<K, Long, T> make) {
    return amounts.entrySet().stream()
        .sorted(Map.Entry.<K, Long>comparingByValue().reversed())
        .limit(cap)
        .map(entry -> make.apply(entry.getKey(), entry.getValue()))
        .collect(Collectors.toList());
  }

  private static Counts sum(Counts one, Counts other) {
    Counts sum = one.plus(other);
    if ((sum.operations | sum.casAttempts | sum.casFailures | sum.retries) < 0) {
      throw new ArithmeticException("long overflow");
    }
    return sum;
  }

  private static Site sum(Site one, Site other) {
    return new Site(
        one.location,
        one.use,
        sum(one.counts, other.counts),
        one.caller == null ? other.caller : one.caller,
        one.origin == null ? other.origin : one.origin);
  }
}
