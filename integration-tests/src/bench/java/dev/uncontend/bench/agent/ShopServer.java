package dev.uncontend.bench.agent;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One JVM with Tomcat and its clients, and the sums of what its turns have cost. */
final class ShopServer implements AutoCloseable {
  /** For each client: a turn of about a tenth of a second. */
  private static final int TURN_REQUESTS = 1_500;

  private static final int TURNS_FOR_A_LOOK = 10;
  private static final int MOST_LOOKS = 20;

  /** The JIT counts as finished once it is busy for less than this share of the time. */
  private static final double QUIET_JIT = 0.03;

  private static final List<String> SUMMED =
      List.of(
          "nanos",
          "processCpuNanos",
          "workerCpuNanos",
          "compileMillis",
          "collections",
          "collectionMillis");

  private final WarmJvm jvm;
  private final int clients;
  private final Map<String, Double> sums = new HashMap<>();
  private long requestsOfAClient;
  private double heapBytes;

  ShopServer(List<String> flags, int clients) {
    this.clients = clients;
    jvm = new WarmJvm(Java.program(flags, List.of("app-tomcat"), "cases.TomcatShop", clients, 0));
  }

  /**
   * Loads the servers in turn until the JIT of each has finished. All get as many requests as the
   * slowest needs, so that their heaps have the same history.
   *
   * @return false if a JIT was still busy when patience ran out
   */
  static boolean warmUp(Collection<ShopServer> servers) {
    boolean quiet = false;
    for (int look = 0; look < MOST_LOOKS && !quiet; look++) {
      quiet = true;
      for (ShopServer server : servers) {
        for (int turn = 0; turn < TURNS_FOR_A_LOOK; turn++) {
          server.takeTurn();
        }
        quiet &= server.sum("compileMillis") * 1e6 < QUIET_JIT * server.sum("nanos");
        server.sums.clear();
        server.requestsOfAClient = 0;
      }
    }
    return quiet;
  }

  long pid() {
    return jvm.pid();
  }

  /** Returns the microseconds that a request took in this turn. */
  double takeTurn() {
    String answer = jvm.slice("shop", clients, TURN_REQUESTS);
    SUMMED.forEach(key -> sums.merge(key, Java.value(answer, key), Double::sum));
    requestsOfAClient += TURN_REQUESTS;
    heapBytes = Java.value(answer, "heapBytes");
    return Java.value(answer, "nanos") / 1e3 / TURN_REQUESTS;
  }

  /** The mean since the warm-up. A median would hide the turns that had a collection. */
  double microsEach() {
    return sum("nanos") / 1e3 / (double) requestsOfAClient;
  }

  /** The CPU time of every thread but the clients': Tomcat, the collector, the JIT, the agent. */
  double cpuMicrosEach() {
    double nanos = sum("processCpuNanos") - sum("workerCpuNanos");
    return nanos / 1e3 / (double) (requestsOfAClient * clients);
  }

  double heapMegabytes() {
    return heapBytes / (1 << 20);
  }

  /** The sum, since the warm-up, of a figure that each turn prints. */
  double sum(String key) {
    return sums.getOrDefault(key, 0.0);
  }

  @Override
  public void close() {
    jvm.close();
  }
}
