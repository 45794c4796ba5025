package dev.uncontend.report;

import dev.uncontend.model.Counts;
import dev.uncontend.model.Environment;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Location;
import dev.uncontend.model.Report;
import dev.uncontend.model.Site;
import dev.uncontend.model.Stack;
import dev.uncontend.model.StripingSummary;
import dev.uncontend.model.Use;
import dev.uncontend.model.Verdict;
import java.util.Arrays;
import java.util.List;

/** Made-up reports of a two-second run on two cores, for tests to adjust. */
public final class Examples {
  public static final Environment TWO_CORES = new Environment("17.0.15", "amd64", 2, 1.9, 0, 0, 0);
  public static final Location HIT =
      new Location("shop.Stats", "hit", "Stats.java", 42, "stats-1.4.jar");
  public static final StripingSummary STRIPED = striping();

  private Examples() {}

  /** A contended counter that the agent can stripe. */
  public static Hotspot hot(String name, double coresLost) {
    Hotspot hotspot = new Hotspot(name);
    hotspot.resolved = !name.contains(":");
    hotspot.type = "AtomicLong";
    hotspot.contended = true;
    hotspot.verdict = Verdict.STRIPE;
    hotspot.automatic = true;
    hotspot.counts = new Counts(190_000_000, 0, 0, 0);
    hotspot.handoffs = 68_400_000;
    hotspot.threads = 2;
    hotspot.threadNames = List.of("worker-0", "worker-1");
    hotspot.samples = 4000;
    hotspot.lostNanos = Math.round(coresLost * 2e9);
    hotspot.predictedSavedNanos = hotspot.lostNanos;
    hotspot.sites = List.of(new Site(HIT, Use.ADD, hotspot.counts));
    hotspot.stacks =
        List.of(new Stack(List.of("java.lang.Thread.run", "shop.Stats.hit"), hotspot.lostNanos));
    return hotspot;
  }

  public static Hotspot calm(String name, double coresLost) {
    Hotspot hotspot = hot(name, coresLost);
    hotspot.contended = false;
    hotspot.verdict = Verdict.NOT_CONTENDED;
    return hotspot;
  }

  public static Report run(Environment environment, Hotspot... hotspots) {
    Report report = new Report(environment);
    report.seconds = 2;
    report.parallelSeconds = 2;
    report.lostShare = 0.58;
    report.samples = 4100;
    report.timelineStep = 1;
    report.hotspots = List.of(hotspots);
    return report;
  }

  /** A run whose lost share is the sum of its fields' losses. */
  public static Report consistentRun(Hotspot... hotspots) {
    Report report = run(TWO_CORES, hotspots);
    double lostNanos = Arrays.stream(hotspots).mapToDouble(each -> (double) each.lostNanos).sum();
    report.lostShare = lostNanos / 1e9 / report.seconds / TWO_CORES.coresUsed;
    return report;
  }

  public static Report report(Hotspot... hotspots) {
    return run(TWO_CORES, hotspots);
  }

  /**
   * A field of a run under {@code sample=off}, with so many striped adds and instances striped now.
   */
  public static Hotspot collided(String name, long adds, long active) {
    StripingSummary striping = new StripingSummary();
    striping.operations = adds;
    striping.instances = adds > 0 ? 1 : 0;
    striping.active = active;
    Hotspot hotspot = new Hotspot(name);
    hotspot.resolved = true;
    hotspot.type = "AtomicLong";
    hotspot.contended = true;
    hotspot.verdict = Verdict.STRIPE;
    hotspot.sites = List.of(new Site(HIT, Use.ADD, Counts.NONE));
    hotspot.striping = striping;
    return hotspot;
  }

  public static Report unprofiled(Hotspot... hotspots) {
    Report report = new Report(TWO_CORES);
    report.seconds = 2;
    report.profiled = false;
    report.stripeRequested = true;
    report.sees = List.of();
    report.hotspots = List.of(hotspots);
    return report;
  }

  public static String json(Report report) {
    return Format.JSON.render(report, 0);
  }

  private static StripingSummary striping() {
    StripingSummary striping = new StripingSummary();
    striping.operations = 199_000_000;
    striping.savedNanos = 2_300_000_000L;
    striping.instances = 1;
    striping.active = 1;
    striping.settles = 40;
    striping.longestSettleNanos = 12_000;
    striping.drops.put("idle", 2L);
    return striping;
  }
}
