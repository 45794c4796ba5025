package dev.uncontend.bench.agent;

import dev.uncontend.bench.Options;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.LongFunction;
import java.util.regex.Pattern;

/** What it does to a loaded Tomcat when the agent, or a flight recording, is started in it. */
final class Attach {
  private static final int TURNS_BEFORE = 10;
  private static final double RECOVERED = 0.9;
  private static final double PATIENCE_SECONDS = 60;

  /** A safepoint's length, as Java 17 and later log it. */
  private static final Pattern PAUSE = Pattern.compile("Total: (\\d+) ns");

  private Attach() {}

  static void toTomcat(Options options, Table table) {
    for (int threads : options.threads(2)) {
      Results results = new Results();
      for (int round = 0; round < options.rounds(3); round++) {
        String jar = Java.agentJar().toString();
        disturb(
            "ours", pid -> Java.java(List.of(), "-jar", jar, "start", "" + pid), threads, results);
        disturb("jfr", pid -> List.of(Java.tool("jcmd"), "" + pid, "JFR.start"), threads, results);
      }
      String what = "`start` on the loaded Tomcat: ";
      table
          .row(what + "longest pause", "`jcmd JFR.start`")
          .medians(results.median("ours pause"), results.median("jfr pause"), "ms")
          .show(results.ratio("ours pause", "jfr pause"));
      table
          .row(what + "until 90% of its throughput", "`jcmd JFR.start`")
          .medians(results.median("ours back"), results.median("jfr back"), "s")
          .show(results.ratio("ours back", "jfr back"));
    }
  }

  private static void disturb(
      String name, LongFunction<List<String>> command, int threads, Results results) {
    try (ShopServer server =
        new ShopServer(List.of("-Xlog:safepoint:file=pauses.log::filecount=0"), threads)) {
      ShopServer.warmUp(List.of(server));
      Turns turns = new Turns().add(name, server::takeTurn);
      double before = turns.take(TURNS_BEFORE).median(name);
      int logged = Files.readString(Java.file("pauses.log")).length();
      long start = System.nanoTime();
      CompletableFuture<String> attaching =
          CompletableFuture.supplyAsync(() -> Java.run(command.apply(server.pid())));
      double seconds;
      boolean attached;
      do {
        attached = attaching.isDone();
        seconds = (double) (System.nanoTime() - start) / 1e9;
      } while ((RECOVERED * turns.take(3).median(name) > before || !attached)
          && seconds < PATIENCE_SECONDS);
      attaching.join();
      results.add(name + " back", seconds);
      results.add(
          name + " pause",
          PAUSE
              .matcher(Files.readString(Java.file("pauses.log")).substring(logged))
              .results()
              .mapToDouble(pause -> Double.parseDouble(pause.group(1)) / 1e6)
              .max()
              .orElse(Double.NaN));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
