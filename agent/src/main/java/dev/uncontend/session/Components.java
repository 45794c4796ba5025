package dev.uncontend.session;

import dev.uncontend.bytecode.MovedOffsets;
import dev.uncontend.config.Options;
import dev.uncontend.model.Report;
import dev.uncontend.naming.Namer;
import dev.uncontend.profile.collect.Collector;
import dev.uncontend.profile.machine.Machine;
import dev.uncontend.runtime.JdkInternals;
import dev.uncontend.stripe.Striping;
import java.io.File;
import java.lang.instrument.Instrumentation;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The profiler and striping of one session, of which the options may leave out either. It switches
 * them on and off together, and joins their figures for a report. {@link Session} decides when.
 */
final class Components implements Consumer<Throwable>, Supplier<Namer> {
  /**
   * A profile's timeline has a step of a second, so it takes in the striped adds more often than
   * that.
   */
  private static final long JOIN_NANOS = 500_000_000;

  final @Nullable Profiler profiler;

  private final Instrumentation instrumentation;
  private final Options options;
  private final boolean late;
  private final long startMillis = System.currentTimeMillis();
  private final Machine machine = new Machine(new File("/"));
  private final @Nullable Striping striping;
  private final @Nullable Approvals approvals;
  private volatile @Nullable UnprofiledRun unprofiled;
  private volatile @Nullable Throwable failure;
  private long joinedAt = System.nanoTime();

  Components(Instrumentation instrumentation, Options options, File folder, boolean late) {
    this.instrumentation = instrumentation;
    this.options = options;
    this.late = late;
    this.striping =
        options.stripes()
            ? new Striping(instrumentation, options, machine.cores(), machine, this, this)
            : null;
    this.profiler = options.profiles ? new Profiler(instrumentation, options, this, this) : null;
    this.approvals =
        striping == null || options.stripeFile.isEmpty()
            ? null
            : new Approvals(
                folder.toPath().resolve(FileNames.expand(options.stripeFile, startMillis)),
                striping.filter);
  }

  /** A new namer. Another agent may move instructions in ways that this one cannot work out. */
  @Override
  public Namer get() {
    int agents = late ? 1 : 0;
    for (String argument : JdkInternals.jvmArguments()) {
      agents += argument.startsWith("-javaagent") || argument.startsWith("-agent") ? 1 : 0;
    }
    List<MovedOffsets> moved = new ArrayList<>();
    if (striping != null) {
      moved.add(striping.rewriting.movedOffsets());
    }
    if (profiler != null && profiler.volatiles != null) {
      moved.add(profiler.volatiles.movedOffsets);
    }
    return new Namer(new JvmClasses(instrumentation, moved, agents > 1, startMillis));
  }

  /** Has application classes rewritten as they load, whatever {@code delay=} says. */
  void prepare() {
    if (profiler != null) {
      profiler.prepare();
    }
    if (striping != null) {
      striping.install();
    }
  }

  void weave() {
    if (profiler != null) {
      profiler.weave();
    }
  }

  void begin(Thread collecting) {
    if (approvals != null) {
      approvals.start();
    }
    if (striping != null) {
      striping.begin();
    }
    if (profiler != null) {
      profiler.begin(collecting);
    } else {
      unprofiled = new UnprofiledRun(machine);
    }
  }

  /**
   * Does the work that cannot wait for a report, and returns the number of samples that were
   * waiting.
   */
  int collect() {
    Throwable cause = failure;
    if (cause != null) {
      throw new IllegalStateException(cause.toString(), cause);
    }
    if (approvals != null) {
      approvals.reportUnmatched(this);
    }
    Collector collector = collector();
    if (collector != null && System.nanoTime() - joinedAt >= JOIN_NANOS) {
      joinedAt = System.nanoTime();
      catchUpWithStripes();
    }
    return collector == null ? 0 : collector.roundIfDue();
  }

  private @Nullable Collector collector() {
    return profiler == null ? null : profiler.collector;
  }

  private synchronized void catchUpWithStripes() {
    if (striping != null) {
      striping.catchUp();
      Collector collector = collector();
      if (collector != null) {
        StripesInProfile.enter(
            striping.ledger.takeJournal(), collector.unsampledAdds, !options.force);
      }
    }
  }

  /**
   * Called when a JDK class is about to lose its hooks, or one of striping's threads has failed.
   */
  @Override
  public void accept(Throwable cause) {
    failure = cause;
    halt();
  }

  /** Ends sampling, and folds and ends all stripes. */
  void halt() {
    haltProfiler();
    if (approvals != null) {
      approvals.end();
    }
    if (striping != null) {
      striping.halt();
    }
  }

  void haltProfiler() {
    if (profiler != null) {
      profiler.halt();
    }
  }

  /** Restores the JDK's classes. Must follow {@link #halt}. */
  void restore() {
    try {
      if (striping != null) {
        striping.restore();
      }
    } finally {
      if (profiler != null) {
        profiler.restore();
      }
    }
  }

  /** The report so far. With {@code last}, the profiler has been halted. */
  synchronized Report report(boolean last) {
    catchUpWithStripes();
    Report.Builder report;
    if (profiler == null) {
      report = UnprofiledRun.report(unprofiled, machine, Objects.requireNonNull(striping), options);
    } else if (striping == null) {
      report = profiler.report(last, null);
    } else {
      StripesInProfile join = new StripesInProfile(striping, options);
      report = profiler.report(last, join);
      join.describe(report);
    }
    report.notes.addAll(unmatchedPatterns());
    if (striping != null) {
      striping.describe(report);
    }
    if (approvals != null) {
      report.notes.addAll(approvals.notes(options.quiet));
    }
    report.attachedTo = options.attachedTo;
    report.mainClass = MainClass.ofThisJvm();
    return report.build();
  }

  /** Names all that is still waiting for a name, and returns the fields that have been seen. */
  SeenFields nameAll() {
    catchUpWithStripes();
    Collector collector = collector();
    if (collector != null) {
      collector.nameAll();
    }
    return seenFields();
  }

  private SeenFields seenFields() {
    Collector collector = collector();
    List<String> names = collector == null ? new ArrayList<>() : collector.names();
    if (striping != null) {
      names.addAll(striping.ledger.fields().keySet());
    }
    return new SeenFields(names, options.profiles || options.force);
  }

  /** A sentence for each pattern that matched no field, which may well be a misspelling. */
  List<String> unmatchedPatterns() {
    List<String> messages = new ArrayList<>();
    if (collector() == null && unprofiled == null) {
      return messages;
    }
    SeenFields seen = seenFields();
    messages.addAll(seen.unmatched("include", options.include));
    messages.addAll(seen.unmatched("stripe", options.stripe));
    if (approvals != null) {
      messages.addAll(approvals.unmatched(seen));
    }
    if (profiler != null && profiler.volatiles != null) {
      messages.addAll(
          new SeenFields(profiler.volatiles.fields(), true)
              .unmatched("volatiles", options.volatiles));
    }
    if (striping != null) {
      SeenFields listed = seen.plus(striping.rewriting.listedFields());
      messages.addAll(listed.unmatched("updaters", options.updaters));
      messages.addAll(listed.unmatched("nostripe", options.nostripe));
    }
    return messages;
  }

  /** Those of them that stderr has not shown yet. */
  List<String> unreportedPatterns() {
    List<String> messages = new ArrayList<>();
    for (String message : unmatchedPatterns()) {
      if (approvals == null || !approvals.hasReported(message)) {
        messages.add(message);
      }
    }
    return messages;
  }
}
