package dev.uncontend.session;

import dev.uncontend.config.Options;
import dev.uncontend.model.Counts;
import dev.uncontend.model.Environment;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Obstacle;
import dev.uncontend.model.Obstacle.Kind;
import dev.uncontend.model.Report;
import dev.uncontend.model.Site;
import dev.uncontend.model.Use;
import dev.uncontend.model.Verdict;
import dev.uncontend.naming.NamedWord;
import dev.uncontend.profile.machine.Machine;
import dev.uncontend.stripe.FieldFilter;
import dev.uncontend.stripe.Striping;
import dev.uncontend.stripe.ledger.FieldAccount;
import dev.uncontend.stripe.ledger.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Times a run under {@code sample=off}, and makes its report from striping's figures alone. */
final class UnprofiledRun {
  private final long start = System.nanoTime();
  private final long cpuAtStart;

  UnprofiledRun(Machine machine) {
    this.cpuAtStart = machine.cpuNanos();
  }

  /** The run is null if {@code delay=} has not passed. */
  static Report.Builder report(
      @Nullable UnprofiledRun run, Machine machine, Striping striping, Options options) {
    long elapsed = run == null ? 1 : Math.max(1, System.nanoTime() - run.start);
    double used =
        run == null ? 0 : (double) (machine.cpuNanos() - run.cpuAtStart) / (double) elapsed;
    int cores = machine.cores();
    Report.Builder report =
        new Report.Builder(
            new Environment(
                System.getProperty("java.version", ""),
                System.getProperty("os.arch", ""),
                cores,
                Math.min(cores, used),
                machine.quotaCores(),
                0,
                0));
    report.profiled = false;
    report.seconds = (double) elapsed / 1e9;
    report.timelineStep = 1;
    report.sees = List.of();
    report.notes = new ArrayList<>();
    if (run == null) {
      report.notes.add("striping has not begun: the time given by delay= had not passed");
    }
    report.hotspots = new ArrayList<>();
    for (FieldAccount account : striping.ledger.fields().values()) {
      if (options.reports(account.field.name, "")) {
        insertByStripedAdds(hotspotOf(account, striping.filter), report.hotspots);
      }
    }
    return report;
  }

  private static Hotspot hotspotOf(FieldAccount account, FieldFilter filter) {
    Hotspot.Builder hotspot = new Hotspot.Builder(account.field.name);
    hotspot.resolved = account.field.resolved;
    hotspot.jar = account.field.jar;
    hotspot.type = account.type.name;
    hotspot.access = account.type.access;
    hotspot.contended = true;
    hotspot.verdict = Verdict.STRIPE;
    hotspot.striping = account.figures.summary.build();
    hotspot.instances = hotspot.striping.instances;
    hotspot.sites = new ArrayList<>();
    for (NamedWord add : account.sites) {
      hotspot.sites.add(new Site(add.site, Use.ADD, Counts.NONE, add.caller));
    }
    Figures figures = account.figures;
    Kind reason = filter.refusal(hotspot.name, hotspot.resolved, hotspot.access);
    if (reason == Kind.NONE
        && (figures.summary.operations == 0 || figures.roundsLeftAlone > figures.roundsStriped)) {
      reason = figures.refusal;
    }
    hotspot.obstacle =
        reason == Kind.NONE ? Obstacle.NONE : new Obstacle(reason, account.sites.get(0).site);
    hotspot.automatic =
        reason != Kind.CLONEABLE
            && reason != Kind.READ_TOO_OFTEN
            && reason != Kind.DELTAS_TOO_LARGE;
    return hotspot.build();
  }

  private static void insertByStripedAdds(Hotspot hotspot, List<Hotspot> busiestFirst) {
    int at = busiestFirst.size();
    while (at > 0 && stripedAdds(busiestFirst.get(at - 1)) < stripedAdds(hotspot)) {
      at--;
    }
    busiestFirst.add(at, hotspot);
  }

  private static long stripedAdds(Hotspot hotspot) {
    return Objects.requireNonNull(hotspot.striping).operations;
  }
}
