package dev.uncontend.bench.agent;

import com.fasterxml.jackson.databind.JsonNode;
import dev.uncontend.bench.Options;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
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
  ROCKETMQ("RocketMqStatsItem", "rocketmq-statsitem", 25),
  KAFKA("KafkaMetadata", "kafka-metadata", 10),
  BIN("JdkComputeIfAbsent", "", 15),
  RESILIENCE4J("Resilience4jBreaker", "resilience4j-breaker", 12),
  RATE_LIMITER("GuavaRateLimiter", "guava-cache", 8),
  LOG4J("Log4jAppenders", "log4j-appenders", 3),
  LOGBACK("LogbackAppender", "logback-appender", 6);

  private final String driver;
  private final String folder;
  private final int operations;

  Losses(String driver, String folder, int millions) {
    this.driver = driver;
    this.folder = folder;
    this.operations = millions * 1_000_000;
  }

  static void estimatedAndMeasured(Options options, Table table) {
    compare(EnumSet.range(JDK, ROCKETMQ), options, table);
  }

  static void ofLocks(Options options, Table table) {
    compare(EnumSet.range(KAFKA, LOGBACK), options, table);
  }

  private static void compare(Set<Losses> libraries, Options options, Table table) {
    for (Losses library : libraries) {
      Results results =
          new Turns()
              .add("estimated", library::estimated)
              .add("measured", library::measured)
              .take(options.rounds(4));
      table
          .row(library.driver + ": time lost and waited", "the measured loss")
          .medians(100 * results.median("estimated"), 100 * results.median("measured"), "%")
          .withinFactor(results.ratio("estimated", "measured"), 1.5);
    }
  }

  /** As a share of the two threads' time. */
  private double estimated() {
    String output =
        Java.run(command(Java.agent("quiet,volatiles=io.opentelemetry.*,out=profile.json"), 2));
    double nanos = 0;
    for (JsonNode hotspot : Java.takeJson("profile.json").required("hotspots")) {
      nanos +=
          hotspot.required("lostNanos").doubleValue()
              + hotspot.required("waitedNanos").doubleValue();
    }
    return nanos / (2 * Java.value(output, "nanos"));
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
