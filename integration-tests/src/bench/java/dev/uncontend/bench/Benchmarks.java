package dev.uncontend.bench;

import dev.uncontend.bench.adders.AdderSuite;
import dev.uncontend.bench.adders.ClickSuite;
import dev.uncontend.bench.agent.AgentSuite;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Runs the suite that the first argument names. */
public final class Benchmarks {
  private static final Map<String, Suite> SUITES =
      new TreeMap<>(
          Map.of(
              "agent", new AgentSuite(), "adders", new AdderSuite(), "clicks", new ClickSuite()));

  private Benchmarks() {}

  public static void main(String[] args) throws Exception {
    try {
      run(List.of(args));
    } catch (UsageException e) {
      System.err.println("benchmarks: " + e.getMessage());
      System.err.println(
          "usage: java -jar benchmarks.jar "
              + String.join("|", SUITES.keySet())
              + " "
              + Options.USAGE);
      System.exit(2);
    }
  }

  private static void run(List<String> args) throws Exception {
    if (args.isEmpty()) {
      throw new UsageException("name a suite");
    }
    Suite suite = SUITES.get(args.get(0));
    if (suite == null) {
      throw new UsageException("there is no suite '" + args.get(0) + "'");
    }
    suite.run(Options.parse(args.subList(1, args.size())), System.out);
  }
}
