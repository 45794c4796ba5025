package dev.uncontend.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.uncontend.cli.compare.CompareCommand;
import dev.uncontend.cli.live.AttachCommand;
import dev.uncontend.cli.live.DumpCommand;
import dev.uncontend.cli.live.ListCommand;
import dev.uncontend.cli.live.StartCommand;
import dev.uncontend.cli.live.StatusCommand;
import dev.uncontend.cli.live.StopCommand;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The command line. Every error ends as one line on stderr, never as a stack trace. */
@Command(
    name = "uncontend",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = Cli.Version.class,
    usageHelpWidth = 100,
    description = "Finds the atomic fields that threads fight over, and stripes them.",
    footer = {
      "",
      "Run a command:      java -jar uncontend.jar COMMAND",
      "Profile a program:  java -javaagent:uncontend.jar -jar app.jar"
    })
public final class Cli {
  private Cli() {}

  public static void main(String[] args) {
    System.exit(run(utf8IfAscii(System.out), utf8IfAscii(System.err), args));
  }

  /** Runs one command and returns its exit code. */
  public static int run(PrintStream out, PrintStream err, String... args) {
    Terminal terminal = new Terminal(out, err);
    CommandLine cli =
        new CommandLine(new Cli())
            .addSubcommand(new ListCommand(terminal))
            .addSubcommand(new AttachCommand(terminal))
            .addSubcommand(new StartCommand(terminal))
            .addSubcommand(new StatusCommand(terminal))
            .addSubcommand(new DumpCommand(terminal))
            .addSubcommand(new StopCommand(terminal))
            .addSubcommand(new ReportCommand(terminal))
            .addSubcommand(new DiffCommand(terminal))
            .addSubcommand(new CheckCommand(terminal))
            .addSubcommand(new CompareCommand(terminal));
    // An @file among the arguments of compare belongs to java.
    cli.setExpandAtFiles(false);
    cli.setOut(new PrintWriter(out, true, Charset.defaultCharset()));
    cli.setParameterExceptionHandler((error, arguments) -> fail(terminal, badUsage(error)));
    cli.setExecutionExceptionHandler((error, command, parsed) -> fail(terminal, error));
    if (args.length == 0) {
      cli.usage(err);
      return Failure.BAD_INPUT;
    }
    try {
      return cli.execute(args);
    } catch (OutOfMemoryError e) {
      return fail(terminal, Failure.ofAction("out of memory; give java a larger -Xmx"));
    }
  }

  /** With no locale set, as in most containers, the JVM would print non-ASCII letters as '?'. */
  private static PrintStream utf8IfAscii(PrintStream stream) {
    String encoding = System.getProperty("native.encoding", Charset.defaultCharset().name());
    boolean ascii = US_ASCII.name().equals(encoding) || US_ASCII.aliases().contains(encoding);
    return ascii ? new PrintStream(stream, true, UTF_8) : stream;
  }

  private static Failure badUsage(ParameterException error) {
    List<String> near =
        error instanceof UnmatchedArgumentException
            ? ((UnmatchedArgumentException) error).getSuggestions()
            : List.of();
    String command = error.getCommandLine().getCommandSpec().qualifiedName();
    return Failure.ofInput(
        error.getMessage()
            + (near.isEmpty() ? "" : "; did you mean " + near.get(0) + "?")
            + " (see '"
            + command
            + " --help')");
  }

  private static int fail(Terminal terminal, Exception error) {
    if (error instanceof Failure) {
      terminal.tell(String.valueOf(error.getMessage()));
      return ((Failure) error).exitCode;
    }
    terminal.tell("failed: " + error);
    return Failure.FAILED;
  }

  /** The version in the jar's manifest. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Cli.class.getPackage().getImplementationVersion();
      return new String[] {"uncontend " + (version == null ? "(not packaged)" : version)};
    }
  }
}
