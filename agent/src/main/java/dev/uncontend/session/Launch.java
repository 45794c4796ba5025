package dev.uncontend.session;

import dev.uncontend.config.OptionParser;
import dev.uncontend.config.Options;
import java.io.File;
import java.lang.instrument.Instrumentation;
import java.util.function.BiConsumer;

/** Starts the agent for {@code -javaagent}. {@code boot.Agent} loads this class by name. */
public final class Launch implements BiConsumer<String, Instrumentation> {
  @Override
  public void accept(String text, Instrumentation instrumentation) {
    // The agent's own command line may inherit the agent from JAVA_TOOL_OPTIONS.
    if (MainClass.NAME.equals("dev.uncontend.boot.Main")) {
      return;
    }
    try {
      Options options = OptionParser.parse(text);
      Outputs outputs = new Outputs(options, new File(""));
      if (Sessions.isRunning()) {
        Console.problem("the agent is given twice; the first one runs, and the second is ignored");
        return;
      }
      for (String problem : outputs.unwritable()) {
        Console.problem(problem + "; if that does not change, the report goes to stderr");
      }
      Sessions.start(instrumentation, options, outputs);
    } catch (IllegalArgumentException | IllegalStateException refusal) {
      Console.problem(refusal.getMessage() + Console.RUNS_WITHOUT_AGENT);
    }
  }
}
