package dev.uncontend.session;

import dev.uncontend.bytecode.MovedOffsets;
import dev.uncontend.config.Options;
import dev.uncontend.config.Patterns;
import dev.uncontend.model.Environment;
import dev.uncontend.model.Report;
import dev.uncontend.naming.Namer;
import dev.uncontend.profile.collect.Collector;
import dev.uncontend.profile.machine.Machine;
import dev.uncontend.runtime.JdkInternals;
import dev.uncontend.stripe.Striping;
import dev.uncontend.stripe.ledger.FieldAccount;
import java.io.File;
import java.lang.instrument.Instrumentation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The profiler and striping of one session. The options may leave out either of them. This class
 * switches them on and off together and makes one report of both, when {@link Session} says so.
 */
final class Components implements Supplier<Namer> {
  /** How often striped adds are copied to the profile, whose timeline has a step of a second. */
  private static final long COPY_STRIPED_ADDS_NANOS = 500_000_000;

  /** Null under {@code sample=off}. */
  final @Nullable Profiler profiler;

  private final @Nullable Striping striping;
  private final @Nullable ApprovedFieldsWatcher approvedFields;
  private final Instrumentation instrumentation;
  private final Options options;
  private final long startMillis = System.currentTimeMillis();
  private final Machine machine = new Machine(new File("/"));

  /** False until the time of {@code delay=} has passed. It publishes the next two fields. */
  private volatile boolean hasBegun;

  private long beganAt;
  private long cpuNanosAtBeginning;

  // Only the session's thread uses these two.
  private long copiedStripedAddsAt = System.nanoTime();
  private List<String> printedWarnings = List.of();

  /** The handler is told when a JDK class loses its hooks, or when one of the threads fails. */
  Components(Instrumentation instrumentation, Options options, Consumer<Throwable> onFailure) {
    this.instrumentation = instrumentation;
    this.options = options;
    this.striping =
        options.stripes()
            ? new Striping(instrumentation, options, machine.cores(), machine, this, onFailure)
            : null;
    this.profiler =
        options.profiles ? new Profiler(instrumentation, options, this, onFailure) : null;
    if (striping == null || options.stripeFile.isEmpty()) {
      this.approvedFields = null;
    } else {
      Path file = Path.of(FileNames.expand(options.stripeFile, startMillis)).toAbsolutePath();
      this.approvedFields = new ApprovedFieldsWatcher(file, striping.filter, onFailure);
    }
  }

  /** Makes a namer, which is told of the classes whose instructions an agent may have moved. */
  @Override
  public Namer get() {
    int agents = options.attachedTo == 0 ? 0 : 1;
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

  /** Starts to rewrite application classes as they load. This cannot wait for {@code delay=}. */
  void prepare() {
    if (profiler != null) {
      profiler.prepare();
    }
    if (striping != null) {
      striping.install();
    }
  }

  /** Puts the sampling hooks into the JDK's classes. */
  void weave() {
    if (profiler != null) {
      profiler.weave();
    }
  }

  /** Starts to stripe and to sample. The given thread must then call {@link #collect} regularly. */
  void begin(Thread collecting) {
    if (approvedFields != null) {
      approvedFields.start();
    }
    if (striping != null) {
      striping.begin();
    }
    if (profiler != null) {
      profiler.begin(collecting);
    } else {
      beganAt = System.nanoTime();
      cpuNanosAtBeginning = machine.cpuNanos();
    }
    hasBegun = true;
  }

  /** Does the work that cannot wait for a report, and returns how many samples it processed. */
  int collect() {
    long now = System.nanoTime();
    Collector collector = collector();
    if (approvedFields != null && approvedFields.isDueForCheck(now)) {
      catchUpWithStripes();
      if (collector != null) {
        collector.nameAll();
      }
      warnOnce(unmatchedInFile(seenFields()));
    }
    if (collector != null && now - copiedStripedAddsAt >= COPY_STRIPED_ADDS_NANOS) {
      copiedStripedAddsAt = now;
      catchUpWithStripes();
    }
    return collector == null ? 0 : collector.roundIfDue();
  }

  private @Nullable Collector collector() {
    return profiler == null ? null : profiler.collector;
  }

  /** Brings striping's figures up to date, and gives the profile the adds that it cannot sample. */
  private synchronized void catchUpWithStripes() {
    if (striping == null) {
      return;
    }
    striping.catchUp();
    Collector collector = collector();
    if (collector != null) {
      StripingReport.copyAdds(
          striping.ledger.takeJournal(), collector.unsampledAdds, !options.force);
    }
  }

  /** How many adds have gone to stripes so far, by field. */
  synchronized Map<String, Long> stripedAdds() {
    Map<String, Long> adds = new HashMap<>();
    if (striping != null) {
      catchUpWithStripes();
      for (Map.Entry<String, FieldAccount> field : striping.ledger.fields().entrySet()) {
        adds.put(field.getKey(), field.getValue().figures.summary.operations);
      }
    }
    return adds;
  }

  /** Ends sampling, and folds and ends all stripes. Any thread may call this. */
  void halt() {
    if (profiler != null) {
      profiler.halt();
    }
    if (approvedFields != null) {
      approvedFields.end();
    }
    if (striping != null) {
      striping.halt();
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

  /** The report so far. For the {@code last} one, the profiler must have been halted. */
  synchronized Report report(boolean last) {
    catchUpWithStripes();
    StripingReport stripes = striping == null ? null : new StripingReport(striping, options);
    Report report = profiler == null ? emptyReport() : profiler.report(last, stripes);
    report.notes.addAll(unmatchedPatterns());
    if (stripes != null) {
      stripes.addTo(report);
    }
    if (approvedFields != null) {
      report.notes.addAll(approvedFields.notes(options.quiet));
    }
    report.attachedTo = options.attachedTo;
    report.mainClass = MainClass.NAME;
    return report;
  }

  /** What takes the place of the profile under {@code sample=off}: only the run's times. */
  private Report emptyReport() {
    boolean begun = hasBegun;
    double nanos = begun ? (double) Math.max(1, System.nanoTime() - beganAt) : 1;
    double coresUsed = begun ? (double) (machine.cpuNanos() - cpuNanosAtBeginning) / nanos : 0;
    int cores = machine.cores();
    Report report =
        new Report(
            new Environment(
                System.getProperty("java.version", ""),
                System.getProperty("os.arch", ""),
                cores,
                Math.min(cores, coresUsed),
                machine.quotaCores(),
                0,
                0));
    report.profiled = false;
    report.seconds = nanos / 1e9;
    report.timelineStep = 1;
    report.sees = List.of();
    report.notes = new ArrayList<>();
    if (!begun) {
      report.notes.add("striping" + Report.NOT_BEGUN);
    }
    return report;
  }

  /** A message for each pattern that has matched no field, and so may be misspelled. */
  List<String> unmatchedPatterns() {
    List<String> messages = new ArrayList<>();
    if (!hasBegun) {
      return messages;
    }
    List<String> fields = seenFields();
    messages.addAll(unmatchedIn("include", options.include, fields));
    messages.addAll(unmatchedIn("stripe", options.stripe, fields));
    messages.addAll(unmatchedInFile(fields));
    if (profiler != null && profiler.volatiles != null) {
      messages.addAll(unmatchedIn("volatiles", options.volatiles, profiler.volatiles.fields()));
    }
    if (striping != null) {
      fields.addAll(striping.rewriting.listedFields());
      messages.addAll(unmatchedIn("updaters", options.updaters, fields));
      messages.addAll(unmatchedIn("nostripe", options.nostripe, fields));
    }
    return messages;
  }

  /** Prints the warnings on stderr, except those that the previous call has printed. */
  void warnOnce(List<String> warnings) {
    Console.newProblems(warnings, printedWarnings);
    printedWarnings = warnings;
  }

  private List<String> seenFields() {
    Collector collector = collector();
    List<String> names = collector == null ? new ArrayList<>() : collector.names();
    if (striping != null) {
      names.addAll(striping.ledger.fields().keySet());
    }
    return names;
  }

  private List<String> unmatchedIn(String option, Patterns patterns, List<String> fields) {
    List<String> messages = new ArrayList<>();
    for (String pattern : patterns.withoutBareStar().unmatched(fields)) {
      messages.add(option + "=" + pattern + " " + matchedNoField());
    }
    return messages;
  }

  private List<String> unmatchedInFile(List<String> fields) {
    List<String> messages = new ArrayList<>();
    if (approvedFields != null) {
      for (String pattern : approvedFields.patterns.withoutBareStar().unmatched(fields)) {
        messages.add(
            pattern + " in " + approvedFields.file + " has " + matchedNoField() + " so far");
      }
    }
    return messages;
  }

  /** Without the profiler or {@code force}, the agent sees a field only once its adds collide. */
  private String matchedNoField() {
    return options.profiles || options.force
        ? "matched no field that was seen being written"
        : "matched no field whose adds collided";
  }
}
