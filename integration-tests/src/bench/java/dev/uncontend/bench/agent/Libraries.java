package dev.uncontend.bench.agent;

import static java.util.stream.Collectors.toList;

import dev.uncontend.bench.Options;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** Released libraries whose authors later replaced the contended atomic with an adder. */
enum Libraries {
  HADOOP("Hadoop", "hadoop-opscount", "HadoopOpsCount"),
  ROCKETMQ("RocketMQ's statistics", "rocketmq-statsitem", "RocketMqStatsItem"),
  ROCKETMQ_STORE("RocketMQ's store", "rocketmq-storestats", "RocketMqStoreStats"),
  SENTINEL("Sentinel", "sentinel-threadnum", "SentinelThreadNum"),
  HIBERNATE("Hibernate", "hibernate-statistics", "HibernateStatistics"),

  /** This driver needs no jars, and has the fix in its own code. */
  OPENDJ("OpenDJ", "", "OpenDjStatistics");

  private static final int THREADS = 2;
  private static final long RUN_SECONDS = 3;
  private static final int FIRST_GUESS = 2_000_000;

  private final String title;
  private final String folder;
  private final String driver;

  Libraries(String title, String folder, String driver) {
    this.title = title;
    this.folder = folder;
    this.driver = "cases." + driver;
  }

  /** Each run is timed from its first operation, so the time until the repair counts. */
  static void againstTheirFixes(Options options, Table table) {
    SpeedComparison comparison = new SpeedComparison(options, table);
    Results all = new Results();
    for (Libraries library : values()) {
      int operations = scaled(operationsInASecond(library::fixed), RUN_SECONDS);
      Results results =
          comparison.measure(
              () -> rate(library.fixed(operations), operations),
              "",
              flags -> rate(library.original(flags, operations), operations));
      comparison.print(library.title, "its authors' fix", 0.9, results);
      comparison.printAgainstReference(library.title, 0.97, results);
      all.addAll(library.name() + " ", results);
    }
    addGeometricMean(all, Side.BASELINE);
    comparison.sides().forEach(side -> addGeometricMean(all, side.name()));
    comparison.print("the geometric mean of these", "their authors' fixes", 0.97, all);
  }

  private static void addGeometricMean(Results all, String side) {
    all.addGeometricMean(
        side, Stream.of(values()).map(library -> library.name() + " " + side).collect(toList()));
  }

  /** Hazelcast's counter is an updater field, beside thousands of others that seldom collide. */
  static void hazelcast(Options options, Table table) {
    int operations = scaled(operationsInASecond(count -> nearCache(Java.NO_AGENT, count)), 2);
    SpeedComparison comparison = new SpeedComparison(options, table);
    for (String updaters : List.of("", "updaters=com.hazelcast.*")) {
      comparison.againstNoAgent(
          "Hazelcast's near cache " + (updaters.isEmpty() ? "without" : "with") + " `updaters=`",
          0.85,
          updaters,
          flags -> rate(nearCache(flags, operations), operations));
    }
  }

  static List<String> nearCache(List<String> flags, int operations) {
    return Java.program(
        flags, List.of("hazelcast-nearcache"), "cases.HazelcastNearCache", THREADS, operations);
  }

  /** The striped run is timed at two lengths, so the difference omits the time until the repair. */
  void trialAgainstSeparateRuns(Options options, Table table) {
    int second = operationsInASecond(this::fixed);
    int operations = scaled(second, RUN_SECONDS);
    List<String> striped = Side.STRIPE_ONLY.flags(options);
    Trials.compare(
        title,
        options,
        table,
        flags -> Trials.speedup(Trials.trialOf(original(flags, operations))),
        () -> {
          int half = second / 2;
          double without = millis(original(Java.NO_AGENT, half)) / half;
          double with = millis(original(striped, operations)) - millis(original(striped, second));
          return without * (operations - second) / with;
        });
  }

  /** A short run is mostly warm-up, so the estimate is refined by longer ones. */
  static int operationsInASecond(IntFunction<List<String>> command) {
    int operations = FIRST_GUESS;
    for (int nextMillis : List.of(300, 600, 1000)) {
      operations = scaled(operations, nextMillis / millis(command.apply(operations)));
    }
    return operations;
  }

  private static int scaled(int operations, double factor) {
    return (int) Math.min(Integer.MAX_VALUE, operations * factor);
  }

  private List<String> original(List<String> flags, int operations) {
    return Java.program(
        flags, folder.isEmpty() ? List.of() : List.of(folder), driver, THREADS, operations);
  }

  private List<String> fixed(int operations) {
    return folder.isEmpty()
        ? original(List.of("-Dfixed=true"), operations)
        : Java.program(
            Java.NO_AGENT, List.of(folder + "-fixed", folder), driver, THREADS, operations);
  }

  static double rate(List<String> command, int operations) {
    return 1e3 * THREADS * operations / millis(command);
  }

  /** No run is discarded for lack of cores: what the agent and its compilation take is its cost. */
  private static double millis(List<String> command) {
    return Java.value(Java.run(command), "nanos") / 1e6;
  }
}
