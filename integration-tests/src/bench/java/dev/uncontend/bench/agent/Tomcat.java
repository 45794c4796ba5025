package dev.uncontend.bench.agent;

import dev.uncontend.bench.Options;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * A whole application whose atomics are not its problem: Tomcat, a Druid pool and H2.
 *
 * <p>A round starts a JVM for each side, waits for their JITs, and gives them many short turns,
 * which cancels the machine's drift. What is left is the luck of each JVM, such as how it was
 * compiled. So the interval is taken over rounds, and only more rounds narrow it.
 */
final class Tomcat {
  private static final int TURNS = 48;
  private static final int ROUNDS = 5;
  private static final String CPU = "cpu ";
  private static final String WALL = "wall ";

  private final Map<String, List<String>> sides;

  private Tomcat(Options options) {
    sides = Side.flagsByKey(options);
  }

  static void warm(Options options, Table table) {
    new Tomcat(options).measure(options, table);
  }

  private void measure(Options options, Table table) {
    for (int clients : options.threads(2)) {
      Results results = new Results();
      List<String> order = new ArrayList<>(sides.keySet());
      for (int round = 0; round < options.rounds(ROUNDS); round++) {
        round(order, clients, results);
        Collections.rotate(order, 1);
      }
      for (Side side : Side.forCost(options)) {
        String what = side.label("warm Tomcat, " + clients + " clients") + ": ";
        printRatio(table, what + "the server's CPU time for a request", results, CPU, side);
        printRatio(table, what + "time for a request", results, WALL, side);
        table.row(what + "in one round", "").show(causes(results, side.name()));
      }
      table.row("warm Tomcat with no agent: in one round", "").show(causes(results, Side.BASELINE));
    }
  }

  private void round(List<String> order, int clients, Results results) {
    Map<String, ShopServer> servers = new LinkedHashMap<>();
    try {
      Turns turns = new Turns();
      for (String side : order) {
        List<String> flags = sides.getOrDefault(side, Java.NO_AGENT);
        ShopServer server = new ShopServer(flags, clients);
        servers.put(side, server);
        turns.add(side, server::takeTurn);
      }
      if (!ShopServer.warmUp(servers.values())) {
        System.err.println("benchmarks: a Tomcat's JIT was still busy when the turns began");
      }
      turns.take(TURNS);
      servers.forEach((side, server) -> record(side, server, results));
    } finally {
      servers.values().forEach(ShopServer::close);
    }
  }

  private static void record(String side, ShopServer server, Results results) {
    results.add(CPU + side, server.cpuMicrosEach());
    results.add(WALL + side, server.microsEach());
    results.add("heap " + side, server.heapMegabytes());
    for (String key : List.of("nanos", "collections", "collectionMillis", "compileMillis")) {
      results.add(key + " " + side, server.sum(key));
    }
  }

  private static void printRatio(
      Table table, String what, Results results, String figure, Side side) {
    table
        .row(what, "no agent")
        .medians(results.median(figure + side), results.median(figure + Side.BASELINE), "µs")
        .show(results.ratio(figure + side, figure + Side.BASELINE));
  }

  private static String causes(Results results, String side) {
    return String.format(
        Locale.ROOT,
        "%.1f s of turns; %.0f collections in %.0f ms; %.0f MB of heap; %.0f ms of compiling",
        results.median("nanos " + side) / 1e9,
        results.median("collections " + side),
        results.median("collectionMillis " + side),
        results.median("heap " + side),
        results.median("compileMillis " + side));
  }
}
