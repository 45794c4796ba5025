package dev.uncontend.cli.live;

import dev.uncontend.cli.Failure;
import dev.uncontend.config.Message;
import dev.uncontend.config.OptionParser;
import dev.uncontend.config.Options;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Parameters;

/** A PID and the agent's options for it, as a picocli mixin. */
final class StartParameters {
  @Parameters(index = "0", paramLabel = "PID", description = "The process id of the JVM.")
  long pid;

  @Parameters(
      index = "1..*",
      paramLabel = "OPTIONS",
      description =
          "Agent options such as out=report.html. Only -javaagent takes stripe and volatiles=.")
  private List<String> words = new ArrayList<>();

  /** Fails now, before the JVM is touched, if the agent would refuse them. */
  Options check() {
    try {
      Options options = OptionParser.parse(text());
      OptionParser.requireProfileOnly(options);
      return options;
    } catch (IllegalArgumentException e) {
      throw Failure.ofInput(String.valueOf(e.getMessage()));
    }
  }

  /** A request to start the agent. The given text is appended to the user's options. */
  Message request(String more) {
    return new Message().with(Message.OPTIONS, text() + more).with(Message.PID, Long.toString(pid));
  }

  private String text() {
    return String.join(",", words);
  }
}
