package dev.uncontend.bench.agent;

import dev.uncontend.bench.Options;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.LongFunction;
import java.util.regex.Pattern;

/** A whole application whose atomics are not its problem: Tomcat, a Druid pool and H2. */
final class Tomcat {
  /** For each client. With fewer, the JIT still fills a core while the turns are taken. */
  private static final int WARM_UP_REQUESTS = 160_000;

  private static final int SLICE_REQUESTS = 2_000;
  private static final int TURNS = 20;
  private static final double RECOVERED = 0.9;
  private static final double PATIENCE_SECONDS = 60;
  private static final String BASELINE = "no agent";

  /** A safepoint's length, as Java 17 and later log it. */
  private static final Pattern PAUSE = Pattern.compile("Total: (\\d+) ns");

  private Tomcat() {}

  static void overhead(Options options, Table table) {
    Map<String, List<String>> flags = new LinkedHashMap<>();
    flags.put(BASELINE, Java.NO_AGENT);
    flags.put("again", Java.NO_AGENT);
    flags.put("profiled", Java.agent("quiet"));
    flags.put("under `stripe`", Java.agent("quiet,stripe"));
    flags.put("under JFR", List.of("-XX:StartFlightRecording"));
    Path profiler = asyncProfiler();
    if (Files.exists(profiler)) {
      flags.put("under async-profiler", List.of("-agentpath:" + profiler + "=start,event=ctimer"));
    }
    for (int threads : options.threads(2)) {
      Results results = new Results();
      for (int round = 0; round < options.rounds(5); round++) {
        round(flags, threads, results);
      }
      for (String name : List.copyOf(flags.keySet()).subList(2, flags.size())) {
        Table.Row row =
            table
                .row("Tomcat " + name + ", " + threads + " clients: time", BASELINE)
                .medians(results.median(name), results.median(BASELINE), "µs")
                .floor(results.ratio("again", BASELINE));
        if (flags.getOrDefault(name, List.of()).toString().contains("-javaagent")) {
          row.atMost(results.ratio(name, BASELINE), 1.02);
        } else {
          row.show(results.ratio(name, BASELINE));
        }
      }
    }
  }

  private static void round(Map<String, List<String>> flags, int threads, Results results) {
    Map<String, WarmJvm> jvms = new LinkedHashMap<>();
    try {
      Turns turns = new Turns();
      flags.forEach(
          (name, each) -> {
            WarmJvm jvm = warm(each, threads);
            jvms.put(name, jvm);
            turns.add(name, () -> microsEach(jvm, threads, SLICE_REQUESTS));
          });
      turns.addRound(results, "", 2, TURNS);
    } finally {
      jvms.values().forEach(WarmJvm::close);
    }
  }

  static void attach(Options options, Table table) {
    for (int threads : options.threads(2)) {
      Results results = new Results();
      for (int round = 0; round < options.rounds(3); round++) {
        String jar = Java.AGENT.toString();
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
    try (WarmJvm jvm = warm(List.of("-Xlog:safepoint:file=pauses.log::filecount=0"), threads)) {
      Turns turns = new Turns().add(name, () -> microsEach(jvm, threads, SLICE_REQUESTS));
      double before = turns.take(TURNS / 2).median(name);
      int logged = Files.readString(Java.file("pauses.log")).length();
      long start = System.nanoTime();
      CompletableFuture<String> attaching =
          CompletableFuture.supplyAsync(() -> Java.run(command.apply(jvm.pid())));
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

  private static WarmJvm warm(List<String> flags, int threads) {
    WarmJvm jvm =
        new WarmJvm(Java.program(flags, List.of("app-tomcat"), "cases.TomcatShop", threads, 0));
    for (int sent = 0; sent < WARM_UP_REQUESTS; sent += SLICE_REQUESTS) {
      microsEach(jvm, threads, SLICE_REQUESTS);
    }
    return jvm;
  }

  private static double microsEach(WarmJvm jvm, int threads, int requests) {
    return Java.value(jvm.slice("shop", threads, requests), "nanos") / 1e3 / requests;
  }

  private static Path asyncProfiler() {
    String platform = System.getProperty("os.arch").equals("amd64") ? "linux-x64" : "linux-arm64";
    return Java.TARGET
        .resolve("cases/async-profiler")
        .resolve(System.getProperty("os.name").equals("Linux") ? platform : "none")
        .resolve("libasyncProfiler.so");
  }
}
