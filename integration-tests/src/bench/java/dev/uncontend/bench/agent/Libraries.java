package dev.uncontend.bench.agent;

import static java.util.stream.Collectors.toList;

import dev.uncontend.bench.Options;
import java.util.List;
import java.util.stream.Stream;

/** Released libraries whose authors later replaced the contended atomic with an adder. */
enum Libraries {
  HADOOP("Hadoop", "hadoop-opscount", "HadoopOpsCount"),
  ROCKETMQ("RocketMQ", "rocketmq-statsitem", "RocketMqStatsItem"),
  ROCKETMQ_STORE("RocketMQ's store", "rocketmq-storestats", "RocketMqStoreStats"),
  NETTY("Netty", "netty-pinnedbytes", "NettyPinnedBytes"),
  SENTINEL("Sentinel", "sentinel-threadnum", "SentinelThreadNum");

  private static final long SECONDS = 3;
  private static final int TRIAL_OPERATIONS = 20_000_000;

  private final String title;
  private final String folder;
  private final String driver;

  Libraries(String title, String folder, String driver) {
    this.title = title;
    this.folder = folder;
    this.driver = "cases." + driver;
  }

  static void againstTheirFixes(Options options, Table table) {
    for (int threads : options.threads(2)) {
      Results all = new Results();
      for (Libraries library : values()) {
        Results results = library.againstItsFix(threads, options.rounds(8));
        all.addAll(library.title, results);
        speedRow(table, library.label("under `stripe`", threads), results, 1);
      }
      for (String side : List.of("fixed", "striped", "again")) {
        all.addGeometricMean(
            side, Stream.of(values()).map(library -> library.title + side).collect(toList()));
      }
      String what = "the geometric mean of these, " + TightLoops.threads(threads);
      speedRow(table, what, all, 1.15);
    }
  }

  private Results againstItsFix(int threads, int rounds) {
    int operations = (int) Math.min(Integer.MAX_VALUE, SECONDS * operationsInASecond(threads));
    List<String> fixed = fixed(threads, operations);
    List<String> striped = old(Java.agent("quiet,stripe"), threads, operations);
    return new Turns()
        .add("fixed", () -> millis(fixed))
        .add("striped", () -> millis(striped))
        .add("again", () -> millis(fixed))
        .take(rounds);
  }

  private static void speedRow(Table table, String what, Results results, double target) {
    table
        .row(what + ": speed", "its authors' fix")
        .medians(results.median("striped"), results.median("fixed"), "ms")
        .floor(results.ratio("fixed", "again"))
        .atLeast(results.ratio("fixed", "striped"), target);
  }

  /**
   * The long runs are timed at two lengths, and the difference leaves out the time until the
   * repair.
   */
  void trialAgainstLongRuns(Options options, Table table) {
    int second = operationsInASecond(2);
    int operations = (int) Math.min(Integer.MAX_VALUE, SECONDS * second);
    List<String> striped = Java.agent("quiet,stripe");
    Results results =
        new Turns()
            .add(
                "trial",
                () ->
                    Trials.trialOf(old(Trials.agent(), 2, operations))
                        .required("speedup")
                        .doubleValue())
            .add(
                "runs",
                () -> {
                  double without = millis(old(Java.NO_AGENT, 2, second / 2)) / (second / 2);
                  double with =
                      millis(old(striped, 2, operations)) - millis(old(striped, 2, second));
                  return without * (operations - second) / with;
                })
            .take(options.rounds(4));
    Trials.row(table, title, results);
  }

  private String label(String what, int threads) {
    return title + ", " + what + ", " + TightLoops.threads(threads);
  }

  private int operationsInASecond(int threads) {
    double millis = millis(fixed(threads, TRIAL_OPERATIONS));
    int guess = (int) (TRIAL_OPERATIONS * 1000.0 / millis);
    return (int) (guess * 1000.0 / millis(fixed(threads, guess)));
  }

  private List<String> old(List<String> flags, int threads, int operations) {
    return Java.program(flags, List.of(folder), driver, threads, operations);
  }

  private List<String> fixed(int threads, int operations) {
    List<String> folders = List.of(folder + "-fixed", folder);
    return Java.program(Java.NO_AGENT, folders, driver, threads, operations);
  }

  /** No run is discarded for lack of cores: what the agent and its compilation take is its cost. */
  private static double millis(List<String> command) {
    return Java.value(Java.run(command), "millis");
  }
}
