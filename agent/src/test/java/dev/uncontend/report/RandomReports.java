package dev.uncontend.report;

import dev.uncontend.model.Access;
import dev.uncontend.model.Barriers;
import dev.uncontend.model.Counts;
import dev.uncontend.model.Element;
import dev.uncontend.model.Environment;
import dev.uncontend.model.FieldUse;
import dev.uncontend.model.FieldUses;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Location;
import dev.uncontend.model.Moment;
import dev.uncontend.model.Obstacle;
import dev.uncontend.model.Report;
import dev.uncontend.model.Role;
import dev.uncontend.model.Site;
import dev.uncontend.model.Speedup;
import dev.uncontend.model.Stack;
import dev.uncontend.model.StripingSummary;
import dev.uncontend.model.TrialResult;
import dev.uncontend.model.Use;
import dev.uncontend.model.Verdict;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;

/** Reports with every field set at random. Names come from few pieces, so that they collide. */
public final class RandomReports {
  private static final List<String> PIECES =
      List.of(
          "a.B",
          "$",
          "\"",
          "\\",
          "\n",
          "\u001b[2J",
          "\u009b",
          "</script>",
          "é",
          "😀",
          "\ud800",
          ";",
          " ",
          "\u202e",
          "'",
          "");

  private final Random random;

  private RandomReports(long seed) {
    random = new Random(seed);
  }

  public static Arbitrary<Report> any() {
    return Arbitraries.longs().map(seed -> new RandomReports(seed).report());
  }

  /**
   * Runs whose figures agree with each other, and whose fields lie on both sides of each threshold.
   */
  public static Arbitrary<Report> plausible() {
    return Arbitraries.longs().map(seed -> new RandomReports(seed).plausibleReport());
  }

  private Report plausibleReport() {
    Hotspot[] fields = new Hotspot[random.nextInt(8)];
    boolean striping = random.nextInt(3) == 0;
    double most = pick(List.of(0.005, 0.03, 0.25));
    for (int i = 0; i < fields.length; i++) {
      String name = "a.B.field" + i;
      double lost = most * Math.pow(random.nextDouble(), 2);
      Hotspot field = random.nextBoolean() ? Examples.hot(name, lost) : Examples.calm(name, lost);
      field.samples = pick(List.of(1, 2, 8, 400));
      field.handoffs = pick(List.of(0, 1000));
      field.saturated = random.nextBoolean();
      if (random.nextInt(3) == 0) {
        field.access = Access.MONITOR;
        field.automatic = false;
        field.waitedNanos = Math.round(most * random.nextDouble() * 8e9);
      } else if (striping && random.nextBoolean()) {
        field.striping = Examples.STRIPED;
      }
      fields[i] = field;
    }
    Report report = Examples.consistentRun(fields);
    report.stripeRequested = striping;
    report.conclusive = random.nextInt(8) > 0;
    return report;
  }

  private Report report() {
    Report report =
        new Report(
            new Environment(
                text(), text(), 1 + random.nextInt(64), amount(), amount(), amount(), amount()));
    report.seconds = amount();
    report.lostShare = random.nextDouble();
    report.samples = count();
    report.droppedSamples = count();
    report.parallelSeconds = amount();
    report.barriers = new Barriers(count(), count(), count());
    report.handoffNanos = count();
    report.timelineStep = 1L << random.nextInt(3);
    report.stripeRequested = random.nextBoolean();
    report.conclusive = random.nextBoolean();
    report.virtualThreads = random.nextBoolean();
    report.mainClass = text();
    report.sharingJudged = random.nextBoolean();
    report.attachedTo = count();
    report.trial =
        random.nextBoolean() ? new TrialResult(text(), count(), speedup(), speedup()) : null;
    report.sees = some(this::text);
    report.notes = some(this::text);
    report.hotspots = some(this::hotspot);
    return report;
  }

  private Speedup speedup() {
    return new Speedup(amount(), amount(), amount());
  }

  private Hotspot hotspot() {
    Hotspot hotspot = new Hotspot(pick(PIECES));
    hotspot.resolved = random.nextBoolean();
    hotspot.type = text();
    hotspot.jar = text();
    hotspot.access = pick(List.of(Access.values()));
    hotspot.role = pick(List.of(Role.values()));
    hotspot.holdsDouble = random.nextBoolean();
    hotspot.resultTested = random.nextBoolean();
    hotspot.heldBy = some(this::text);
    hotspot.sharesLineWith = some(this::text);
    hotspot.verdict = pick(List.of(Verdict.values()));
    hotspot.contended = hotspot.verdict != Verdict.NOT_CONTENDED;
    hotspot.shared = random.nextBoolean();
    hotspot.saturated = random.nextBoolean();
    hotspot.automatic = random.nextBoolean();
    hotspot.obstacle = Obstacle.saved(text());
    hotspot.counts = counts();
    hotspot.reads = count();
    hotspot.handoffs = count();
    hotspot.threads = count();
    hotspot.threadNames = some(this::text);
    hotspot.instances = count();
    hotspot.samples = count();
    hotspot.lostNanos = count();
    hotspot.spinNanos = count();
    hotspot.waitedNanos = count();
    hotspot.jdkField = text();
    hotspot.uses = random.nextBoolean() ? uses() : null;
    hotspot.predictedSavedNanos = count();
    hotspot.sites =
        some(
                () ->
                    new Site(
                        location(),
                        pick(List.of(Use.values())),
                        counts(),
                        random.nextBoolean() ? location() : null,
                        random.nextBoolean() ? location() : null))
            .stream()
            .sorted(Comparator.comparing(site -> site.use == Use.READ))
            .toList();
    hotspot.caller = random.nextBoolean() ? location() : null;
    hotspot.stacks = some(() -> new Stack(some(this::text), count(), count()));
    hotspot.timeline = some(() -> new Moment(random.nextInt(9), count(), count(), count()));
    hotspot.elements = some(() -> new Element(random.nextInt(9), count()));
    hotspot.striping = random.nextBoolean() ? striping() : null;
    hotspot.saturated = hotspot.isSaturated();
    return hotspot;
  }

  private FieldUses uses() {
    FieldUses uses = new FieldUses();
    Supplier<FieldUse> use =
        () ->
            new FieldUse(
                location(),
                pick(List.of("get", "getAndSet", "escapes", "addAndGet", text())),
                text(),
                random.nextBoolean());
    uses.hot.addAll(some(use));
    uses.others.addAll(some(use));
    uses.scope = pick(List.of(FieldUses.Scope.values()));
    uses.classes = count();
    uses.complete = random.nextBoolean();
    uses.writeUnderReadLock = random.nextBoolean() ? location() : null;
    uses.itemReturned = random.nextBoolean() ? location() : null;
    return uses;
  }

  private StripingSummary striping() {
    Map<String, Long> drops =
        some(() -> pick(List.of("idle", "reads", "a \"quoted\" reason"))).stream()
            .collect(Collectors.toMap(why -> why, why -> count(), Long::sum));
    StripingSummary striping = new StripingSummary();
    striping.operations = count();
    striping.ownedOperations = count();
    striping.skipped = count();
    striping.savedNanos = -count();
    striping.instances = count();
    striping.active = count();
    striping.pausedOperations = count();
    striping.unprofiledOperations = count();
    striping.capReached = random.nextBoolean();
    striping.settles = count();
    striping.longestSettleNanos = count();
    striping.barriers = count();
    striping.drops.putAll(drops);
    return striping;
  }

  private Location location() {
    return new Location(text(), text(), text(), random.nextInt(3), text());
  }

  private Counts counts() {
    return new Counts(count(), count(), count(), count());
  }

  /** Up to 2^56: more than a double holds exactly, and still safe to add up. */
  private long count() {
    return random.nextLong() >>> (8 + random.nextInt(56));
  }

  private double amount() {
    return random.nextDouble() * Math.pow(10, random.nextInt(12) - 6);
  }

  private String text() {
    return String.join("", some(() -> pick(PIECES)));
  }

  private <T> List<T> some(Supplier<T> item) {
    return Stream.generate(item).limit(random.nextInt(5)).toList();
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
