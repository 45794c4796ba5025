package dev.uncontend.profile.collect;

import dev.uncontend.bounded.DistinctIds;
import dev.uncontend.bounded.MemoryBudget;
import dev.uncontend.model.Element;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Location;
import dev.uncontend.model.Role;
import dev.uncontend.model.Structure;
import dev.uncontend.model.Use;
import dev.uncontend.model.WordType;
import dev.uncontend.naming.CallStack;
import dev.uncontend.naming.FieldName;
import dev.uncontend.naming.Namer;
import dev.uncontend.profile.decode.Observation;
import dev.uncontend.profile.explain.Explanation;
import dev.uncontend.profile.loss.Losses;
import dev.uncontend.profile.sample.runtime.Sample;
import dev.uncontend.profile.waits.WaitSample;
import java.util.ArrayList;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** The sampled writes to one field, and the waits for it. It keeps no object or class alive. */
final class HotspotLog implements TopTable.Entry {
  private static final int SHOWN_ELEMENTS = 8;
  private static final int MAX_NEIGHBOURS = 16;
  private static final int MAX_HOLDERS = 8;
  private static final int MAX_THREAD_NAMES = 32;
  private static final int MAX_THREAD_NAME_LENGTH = 120;

  final FieldName field;
  final SiteTable sites;
  final StackTable stacks;
  final RoleEvidence evidence;
  final Losses losses = new Losses();
  final WaitLog waits;
  final Tally<Integer> elements = new Tally<>(8 * SHOWN_ELEMENTS);

  /** The names of the fields that falsely share its cache line. */
  final Tally<String> neighbours = new Tally<>(MAX_NEIGHBOURS);

  /**
   * For an atomic inside a JDK object, the same samples again by the field that holds that object.
   * Without this, all random generators would share the one row {@code Random.seed}.
   */
  final Map<String, HotspotLog> byHolder = new TreeMap<>();

  WordType type;

  /** False for a monitor or a lock of which only waits have been seen. */
  boolean isWritten;

  boolean isAdder;

  /** Whether an instance is Cloneable, which rules out striping. */
  boolean cloneable;

  /** Whether the class of an instance overrides an add, which rules out striping too. */
  boolean overridden;

  /** Whether striping has seen the field's adds collide. Once striped, they are not sampled. */
  boolean collided;

  /** The estimated number of times that its cache line moved between cores. */
  double transfers;

  long probesWithReads;

  private final MemoryBudget budget;
  private final DistinctIds instances;
  private final DistinctIds threads;
  private final Set<String> threadNames = new TreeSet<>();
  private final Tally<Location> callersOfWrites = new Tally<>(SiteLog.MAX_CALLERS);
  private final Tally<Location> callersOfWaits = new Tally<>(SiteLog.MAX_CALLERS);
  private boolean shared;
  private long samples;

  HotspotLog(FieldName field, WordType type, MemoryBudget budget) {
    this.field = field;
    this.type = type;
    this.budget = budget;
    this.sites = new SiteTable(budget);
    this.stacks = new StackTable(budget);
    this.evidence = new RoleEvidence(budget);
    this.waits = new WaitLog(stacks, losses.timeline);
    this.instances = new DistinctIds(budget);
    this.threads = new DistinctIds(budget);
  }

  void addWrite(Observation seen) {
    count(seen);
    String holder = seen.explanation.holderOfJdkObject;
    if (holder != null && !byHolder.containsKey(holder) && byHolder.size() < MAX_HOLDERS) {
      HotspotLog part = new HotspotLog(field, type, budget);
      part.isWritten = true;
      byHolder.put(holder, part);
    }
    HotspotLog part = holder == null ? null : byHolder.get(holder);
    if (part != null) {
      part.count(seen);
    }
  }

  private void count(Observation seen) {
    Explanation code = seen.explanation;
    Sample sample = seen.sample;
    transfers += seen.probe == null ? 0 : seen.operations * seen.transferShare(seen.probe);
    samples += sample.frames == null ? 0 : 1;
    probesWithReads += seen.probe != null && seen.probe.readsPerOperation() > 0 ? 1 : 0;
    sites.add(seen).addCallers(code.callerOutsideJar, code.origin, sample.weight);
    callersOfWrites.add(code.applicationCaller, sample.weight);
    evidence.add(seen);
    stacks.add(code, sample.weight, 0);
    isAdder |= code.isAdder;
    shared |= sample.shared && !isAdder;
    cloneable |= code.cloneable;
    overridden |= code.overridden;
    // A write to a queue's node or to an adder's cell does not identify the queue or the adder.
    if (!code.word.isInNode && !isAdder) {
      instances.add(code.word.instance);
    }
    if (sample.threadId != 0) {
      addThread(sample.threadId, sample.threadName);
    }
    if (type.isArray) {
      elements.add(code.word.index, sample.weight);
    }
  }

  /** Adds the stack of a thread that was waiting or spinning for this lock. */
  void addWait(WaitSample sample, long sinceStart, CallStack stack, Namer namer) {
    waits.addHolder(sample.holder);
    if (sample.holder != WaitSample.Holder.IDLE) {
      double nanos = sample.weightNanos;
      samples++;
      waits.add(sample, sinceStart, stack.names());
      sites
          .addUncounted(namer.site(stack), Use.CAS, nanos)
          .addCallers(namer.callerOutsideJar(stack), namer.origin(stack), nanos);
      callersOfWaits.add(namer.applicationCaller(stack), nanos);
      addThread(sample.threadId, sample.threadName);
    }
  }

  private void addThread(long id, String name) {
    if (threads.add(id) && threadNames.size() < MAX_THREAD_NAMES) {
      threadNames.add(name.substring(0, Math.min(name.length(), MAX_THREAD_NAME_LENGTH)));
    }
  }

  /** Decides which fields are forgotten first. Any real loss outweighs mere activity. */
  @Override
  public double weight() {
    return losses.lost.nanos() + waits.waited.nanos() + sites.operations() * 1e-3;
  }

  boolean isTruncated() {
    return sites.dropped() + stacks.dropped() > 0
        || Math.max(threads.count(), instances.count()) >= DistinctIds.MAX_IDS;
  }

  @Override
  public void discard() {
    sites.discard();
    stacks.discard();
    evidence.discard();
    threads.discard();
    instances.discard();
    for (HotspotLog part : byHolder.values()) {
      part.discard();
    }
  }

  /** A row with the log's counts, and with these costs shared among its stacks. */
  Hotspot toRow(String name, double lostNanos, double waitedNanos) {
    Hotspot row = new Hotspot(name);
    row.resolved = field.resolved;
    row.jar = field.jar;
    row.type = type.name;
    row.access = type.access;
    row.role = roleOfType();
    row.shared = shared;
    row.counts = sites.totals();
    row.threads = threads.count();
    row.threadNames = new ArrayList<>(threadNames);
    row.instances = isAdder ? 1 : instances.count();
    row.samples = samples;
    row.lostNanos = Math.round(lostNanos);
    row.waitedNanos = Math.round(waitedNanos);
    row.sites = sites.toSites();
    row.caller = (isWritten ? callersOfWrites : callersOfWaits).heaviest();
    row.stacks = stacks.toStacks(lostNanos, waitedNanos);
    row.elements = new ArrayList<>();
    for (Tally.Sum<Integer> element : elements.heaviestSums(SHOWN_ELEMENTS)) {
      row.elements.add(new Element(element.item, Math.round(element.weight)));
    }
    return row;
  }

  /** The role of a lock, a queue or an adder follows from its type, with no code to read. */
  private Role roleOfType() {
    Structure structure = Structure.named(type.name);
    if (structure != null) {
      return structure.role;
    }
    if (isAdder && !type.name.endsWith("Accumulator")) {
      return Role.COUNTER;
    }
    return isWritten ? Role.UNKNOWN : Role.LOCK;
  }
}
