package dev.uncontend.bench.agent;

import dev.uncontend.bench.Options;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/**
 * The loss that a report estimates, beside the real one: how much longer two threads take that
 * share a library's object than two JVMs of one thread each, which run at the same time.
 */
enum Losses {
  JDK("JdkConcurrent", "", 4),
  GUAVA("GuavaCache", "guava-cache", 8),
  MICROMETER("MicrometerHistogram", "micrometer-histogram", 3),
  OTEL("OtelCounter", "otel-counter", 12),
  DATALOADER("DataloaderStatistics", "dataloader-statistics", 25),
  DISRUPTOR("DisruptorRing", "disruptor-ring", 25),
  JCTOOLS("JctoolsQueue", "jctools-queue", 8),
  JETTY("JettyCounterStatistic", "jetty-counterstatistic", 15),
  ROCKETMQ("RocketMqStatsItem", "rocketmq-statsitem", 25);

  private final String driver;
  private final String folder;
  private final int operations;

  Losses(String driver, String folder, int millions) {
    this.driver = driver;
    this.folder = folder;
    this.operations = millions * 1_000_000;
  }

  static void estimatedAndMeasured(Options options, Table table) {
    for (Losses library : values()) {
      Results results =
          new Turns()
              .add("estimated", library::estimated)
              .add("measured", library::measured)
              .take(options.rounds(4));
      table
          .row(library.driver + ": `lostShare`", "the measured loss")
          .medians(100 * results.median("estimated"), 100 * results.median("measured"), "%")
          .withinFactor(results.ratio("estimated", "measured"), 1.5);
    }
  }

  private double estimated() {
    Java.run(command(Java.agent("quiet,volatiles=io.opentelemetry.*,out=profile.json"), 2));
    return Java.takeJson("profile.json").required("lostShare").doubleValue();
  }

  private double measured() {
    double shared = millis(2);
    CompletableFuture<Double> other = CompletableFuture.supplyAsync(() -> millis(1));
    return 1 - (millis(1) + other.join()) / 2 / shared;
  }

  private double millis(int threads) {
    return Java.value(Java.run(command(Java.NO_AGENT, threads)), "millis");
  }

  private List<String> command(List<String> flags, int threads) {
    return Java.program(
        flags,
        folder.isEmpty() ? List.of() : List.of(folder),
        "cases." + driver,
        threads,
        operations);
  }
}
