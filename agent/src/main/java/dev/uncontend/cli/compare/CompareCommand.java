package dev.uncontend.cli.compare;

import dev.uncontend.cli.Failure;
import dev.uncontend.cli.Outputs;
import dev.uncontend.cli.PatternOption;
import dev.uncontend.cli.Terminal;
import dev.uncontend.config.OptionParser;
import dev.uncontend.config.Quotes;
import dev.uncontend.model.Comparison;
import dev.uncontend.report.Format;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options of {@code compare}, and the wiring of its parts. */
@Command(
    name = "compare",
    showEndOfOptionsDelimiterInUsageHelp = true,
    description = "Runs a program with no agent and with stripe,sample=off, and measures the gain.")
public final class CompareCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(arity = "1..*", paramLabel = "COMMAND", description = "java and its arguments.")
  private List<String> command = new ArrayList<>();

  @Option(
      names = "--runs",
      paramLabel = "N",
      description = "Runs on each side (default: ${DEFAULT-VALUE}).")
  private int runs = 10;

  @Option(names = "--stripe", paramLabel = "PATTERNS", description = "Stripe only these fields.")
  private @Nullable String stripe;

  @Option(
      names = "--updaters",
      paramLabel = "PATTERNS",
      description = "Also stripe these field-updater fields.")
  private @Nullable String updaters;

  @Option(
      names = "--options",
      paramLabel = "TEXT",
      description = "Further agent options for the striped side, such as nostripe=PATTERNS.")
  private String options = "";

  @Option(
      names = "--metric",
      paramLabel = "REGEX",
      description =
          "Also compare the number that its first group finds in the output. Lower is better,"
              + " unless it starts with 'higher:'. The first decides the headline. Repeatable.")
  private List<String> metrics = new ArrayList<>();

  @Option(
      names = "--ready",
      paramLabel = "REGEX",
      description = "For a service: the line it prints when it is ready.")
  private @Nullable String ready;

  @Option(
      names = "--load",
      paramLabel = "CMD",
      description = "For a service: the shell command that loads it, and prints the metrics.")
  private @Nullable String load;

  @Option(
      names = "--ready-timeout",
      paramLabel = "SECONDS",
      description = "How long a service may take to be ready (default: ${DEFAULT-VALUE}).")
  private int readyTimeout = 120;

  @Mixin private Outputs outputs = new Outputs();

  public CompareCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (runs < 2) {
      throw Failure.ofInput("--runs must be 2 or more to give an interval, not " + runs);
    }
    if ((ready == null) != (load == null)) {
      throw Failure.ofInput("--ready and --load go together: give both for a service");
    }
    List<Metric> figures = metrics.stream().map(Metric::new).collect(Collectors.toList());
    Pattern readyLine = ready == null ? null : Metric.compile("--ready", ready);
    JavaCommand java = new JavaCommand(command, agentOptions());
    outputs.checkWithoutStacks();
    Comparison comparison;
    try (Workspace workspace = Workspace.open()) {
      Runner runner =
          readyLine == null || load == null
              ? new BatchRunner(workspace, figures)
              : new ServiceRunner(
                  workspace, figures, readyLine, Duration.ofSeconds(readyTimeout), load);
      comparison = new Experiment(terminal, workspace, java, runner, figures).run(runs);
    }
    // The text comes first and always, so that a file that fails cannot lose the measurement.
    terminal.print(Format.TEXT.render(comparison));
    outputs.write(format -> format.render(comparison));
    return 0;
  }

  private String agentOptions() {
    String further = Quotes.unwrap(options);
    boolean namesFields =
        Stream.of(further.split(",")).anyMatch(item -> item.strip().startsWith("stripe"));
    String all =
        "quiet,sample=off"
            + (stripe != null ? ",stripe=" + stripeValue(stripe) : namesFields ? "" : ",stripe")
            + (updaters == null ? "" : ",updaters=" + PatternOption.parse("--updaters", updaters))
            + (further.isBlank() ? "" : "," + further);
    try {
      OptionParser.parse(all).out.forEach(Format::ofFile);
    } catch (IllegalArgumentException e) {
      throw Failure.ofInput("--options: " + e.getMessage());
    }
    return all;
  }

  private static String stripeValue(String value) {
    return value.startsWith("@") ? value : PatternOption.parse("--stripe", value).toString();
  }
}
