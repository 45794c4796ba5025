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
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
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

  @Mixin private Service service = new Service();

  @Mixin private Outputs outputs = new Outputs();

  public CompareCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (runs < 2) {
      throw Failure.ofInput("--runs must be 2 or more to give an interval, not " + runs);
    }
    service.check();
    List<Metric> figures = metrics.stream().map(Metric::new).collect(Collectors.toList());

    JavaCommand java = new JavaCommand(command, agentOptions());
    outputs.checkWithoutStacks();
    Comparison comparison;
    try (Workspace workspace = Workspace.open()) {

      comparison = new Experiment(terminal, workspace, java, service, figures).run(runs);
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
