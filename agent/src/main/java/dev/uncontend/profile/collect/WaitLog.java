package dev.uncontend.profile.collect;

import dev.uncontend.bounded.LruMap;
import dev.uncontend.bounded.MemoryBudget;
import dev.uncontend.model.Counts;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Location;
import dev.uncontend.model.Moment;
import dev.uncontend.model.Obstacle;
import dev.uncontend.model.Role;
import dev.uncontend.model.Site;
import dev.uncontend.model.Stack;
import dev.uncontend.model.Structure;
import dev.uncontend.model.Use;
import dev.uncontend.model.Verdict;
import dev.uncontend.model.WordType;
import dev.uncontend.naming.CallStack;
import dev.uncontend.naming.FieldName;
import dev.uncontend.naming.Namer;
import dev.uncontend.naming.WaitSite;
import dev.uncontend.profile.explain.Explanation;
import dev.uncontend.profile.loss.LossSum;
import dev.uncontend.profile.loss.Slices;
import dev.uncontend.profile.loss.Timeline;
import dev.uncontend.profile.waits.VirtualWaits;
import dev.uncontend.profile.waits.WaitSample;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** The waits for one monitor or lock. It holds strings and numbers only. */
final class WaitLog {
  /** Fewer polls can all come from one holder that lost its core for a moment. */
  private static final int LEAST_POLLS = 6;

  /** A running thread's stack stands for much time, so a few at a lock prove little. */
  private static final int LEAST_SPINNING_STACKS = 10;

  private static final int MOST_SITES = 16;

  final FieldName field;
  private final WordType type;
  private final Loss waited;
  private final Loss spun;

  private final Tally<Location> sites = new Tally<>(MOST_SITES);
  private final Map<Location, SiteCallers> siteCallers = new LruMap<>(MOST_SITES);
  private final Callers callers = new Callers();
  private final SeenThreads threads;

  private long stacksWithIdleHolder;
  private long stacksWithBusyHolder;
  private long stacksWithMissingHolder;

  /** One kind of loss, by stack and over time. */
  private static final class Loss {
    final StackTable stacks;
    final Timeline timeline = new Timeline();
    final LossSum sum;
    long samples;

    Loss(int leastEvidence, MemoryBudget budget) {
      sum = new LossSum(leastEvidence);
      stacks = new StackTable(budget);
    }
  }

  WaitLog(FieldName field, WordType type, MemoryBudget budget) {
    this.field = field;
    this.type = type;
    this.waited = new Loss(LEAST_POLLS, budget);
    this.spun = new Loss(LEAST_SPINNING_STACKS, budget);
    this.threads = new SeenThreads(budget);
  }

  /** The sample was taken so long after the start. */
  void add(WaitSample sample, long sinceStart, WaitSite at, Namer namer) {
    double nanos = sample.weightNanos;
    WaitSample.Holder holder = at.mayBeHeld ? sample.holder : WaitSample.Holder.UNKNOWN;
    if (holder == WaitSample.Holder.IDLE) {
      stacksWithIdleHolder++;
      return;
    }
    stacksWithBusyHolder += holder == WaitSample.Holder.BUSY ? 1 : 0;
    stacksWithMissingHolder += holder == WaitSample.Holder.MISSING ? 1 : 0;
    CallStack stack = at.stack;
    boolean running = sample.state == WaitSample.State.RUNNING;
    Loss loss = running ? spun : waited;
    // Polls make the time surer, but only further stacks can show that it all belongs to this lock.
    loss.sum.add(
        sinceStart / Slices.NANOS,
        nanos,
        running ? 1 : Math.min(2, sample.polls),
        running ? 1 : sample.polls);
    loss.samples++;
    loss.stacks.add(stack.names(), nanos);
    loss.timeline.add(sinceStart / 1_000_000_000, 0, nanos);
    Location site = namer.site(stack);
    sites.add(site, nanos);
    siteCallers.putIfAbsent(site, new SiteCallers());
    siteCallers.get(site).add(namer.callerOutsideJar(stack), namer.origin(stack), nanos);
    callers.add(namer.applicationCaller(stack), nanos);
    threads.add(sample.threadId, sample.threadName);
  }

  /** A virtual thread gives no stack while it waits, so that of a write to the lock stands in. */
  void add(VirtualWaits.Sum waits, long sinceStart, Explanation write) {
    stacksWithBusyHolder++;
    waited.sum.add(sinceStart / Slices.NANOS, waits.nanos, waits.polls, waits.polls);
    waited.stacks.add(
        write.wholeStack == null ? write.path.stack().names() : write.wholeStack, waits.nanos);
    waited.timeline.add(sinceStart / 1_000_000_000, 0, waits.nanos);
  }

  /** The holder is seldom found, so a fair share of idle ones speaks for all. */
  boolean showsWaits() {
    return waited.sum.nanos() > 0
        && stacksWithBusyHolder >= 2 * stacksWithIdleHolder
        && 3 * stacksWithBusyHolder >= stacksWithMissingHolder;
  }

  double waitedNanos() {
    return waited.sum.nanos();
  }

  double spinNanos() {
    return spun.sum.isEstablished() ? spun.sum.nanos() : 0;
  }

  List<LossSum> losses() {
    return List.of(waited.sum, spun.sum);
  }

  /** The entry of a lock whose writes were not sampled. */
  Hotspot.Builder newHotspot() {
    Hotspot.Builder hotspot = new Hotspot.Builder(field.name);
    Structure structure = Structure.named(type.name);
    hotspot.resolved = field.resolved;
    hotspot.type = type.name;
    hotspot.access = type.access;
    hotspot.jar = field.jar;
    hotspot.role = structure == null ? Role.LOCK : structure.role;
    hotspot.caller = callers.heaviest();
    return hotspot;
  }

  /** The scale is below 1 if the spinning claims more CPU time than is left. */
  void addTo(Hotspot.Builder hotspot, boolean contended, long timelineStep, double scale) {
    double spinScale = spinNanos() > 0 ? scale : 0;
    if (contended && !hotspot.contended) {
      hotspot.contended = true;
      hotspot.verdict = Verdict.CAS_LOOP;
      hotspot.obstacle = new Obstacle(Obstacle.Kind.UNSUPPORTED_TYPE, null);
    }
    hotspot.waitedNanos = Math.round(waited.sum.nanos());
    hotspot.spinNanos = Math.round(spun.sum.nanos() * spinScale);
    hotspot.lostNanos += hotspot.spinNanos;
    hotspot.samples += waited.samples + spun.samples;
    hotspot.threads = Math.max(hotspot.threads, threads.count());
    Set<String> names = new TreeSet<>(hotspot.threadNames);
    names.addAll(threads.names());
    hotspot.threadNames = new ArrayList<>(names);
    hotspot.sites = withSites(hotspot.sites);
    hotspot.stacks = withStacks(hotspot.stacks, spinScale);
    hotspot.timeline = withMoments(hotspot.timeline, timelineStep, spinScale);
  }

  private List<Site> withSites(List<Site> known) {
    List<Site> all = new ArrayList<>(known);
    Set<Location> places = new HashSet<>();
    for (Site site : known) {
      places.add(site.location);
    }
    for (Location place : sites.heaviestFirst()) {
      if (places.add(place)) {
        all.add(
            siteCallers.getOrDefault(place, new SiteCallers()).toSite(place, Use.CAS, Counts.NONE));
      }
    }
    return all;
  }

  private List<Stack> withStacks(List<Stack> known, double spinScale) {
    List<Stack> parts = new ArrayList<>(known);
    parts.addAll(spinScale > 0 ? spun.stacks.toStacks(spun.sum.nanos() * spinScale) : List.of());
    for (Stack stack : waited.stacks.toStacks(waited.sum.nanos())) {
      parts.add(new Stack(stack.frames, 0, stack.lostNanos));
    }
    Map<List<String>, Stack> sums = new HashMap<>();
    for (Stack part : parts) {
      sums.merge(part.frames, part, Stack::plus);
    }
    List<Stack> all = new ArrayList<>(sums.values());
    all.sort(Comparator.comparingDouble(Stack::costNanos).reversed());
    return all;
  }

  private List<Moment> withMoments(List<Moment> known, long step, double spinScale) {
    List<Moment> parts = new ArrayList<>(known);
    parts.addAll(spinScale > 0 ? spun.timeline.moments(step, 0, spinScale) : List.of());
    for (Moment moment : waited.timeline.moments(step, 0, 1)) {
      parts.add(new Moment(moment.second, 0, 0, moment.lostNanos));
    }
    Map<Long, Moment> sums = new TreeMap<>();
    for (Moment part : parts) {
      sums.merge(part.second, part, Moment::plus);
    }
    return new ArrayList<>(sums.values());
  }

  void discard() {
    waited.stacks.discard();
    spun.stacks.discard();
    threads.discard();
  }
}
