package dev.uncontend.it.support;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Released libraries with real hotspots. The fields are model-labelled, from each library's
 * bytecode.
 */
public enum LibraryCase {
  DRUID_SQLSTAT(
      "DruidSqlStat",
      fields(
          "com.alibaba.druid.stat.JdbcSqlStat.",
          "executeSpanNanoTotal",
          "histogram_0_1",
          "executeSuccessCount"),
      List.of("com.alibaba.druid.stat.JdbcSqlStat.runningCount")),
  HADOOP_OPSCOUNT(
      "HadoopOpsCount",
      List.of("org.apache.hadoop.hdfs.DFSOpsCountStatistics.opsCount"),
      List.of()),
  JETTY_COUNTERSTATISTIC(
      "JettyCounterStatistic",
      List.of("org.eclipse.jetty.util.statistic.CounterStatistic._total"),
      fields("org.eclipse.jetty.util.statistic.CounterStatistic.", "_curr", "_max")),
  NETTY_LONGCOUNTER(
      "NettyLongCounter",
      List.of("io.netty.util.internal.PlatformDependent$AtomicLongCounter.value"),
      List.of()),
  NETTY_PINNEDBYTES(
      "NettyPinnedBytes", List.of("io.netty.buffer.PoolChunk.pinnedBytes"), List.of()),
  NETTY_REFCOUNT(
      "NettyRefCount", List.of(), List.of("io.netty.util.AbstractReferenceCounted.refCnt")),
  ROCKETMQ_STATSITEM(
      "RocketMqStatsItem",
      fields("org.apache.rocketmq.common.stats.StatsItem.", "value", "times"),
      List.of()),
  ROCKETMQ_STORESTATS(
      "RocketMqStoreStats",
      List.of("org.apache.rocketmq.store.StoreStatsService.putMessageDistributeTime"),
      List.of()),
  SENTINEL_THREADNUM(
      "SentinelThreadNum",
      List.of("com.alibaba.csp.sentinel.node.StatisticNode.curThreadNum"),
      List.of()),
  YAMMER_METER(
      "YammerMeter",
      fields(
          "com.yammer.metrics.", "core.Counter.count", "core.Meter.count", "stats.EWMA.uncounted"),
      List.of()),
  APP_TOMCAT("TomcatShop", List.of(), List.of());

  private final String driver;
  private final List<String> stripable;
  private final List<String> otherHot;

  LibraryCase(String driver, List<String> stripable, List<String> otherHot) {
    this.driver = "com.example.cases." + driver;
    this.stripable = stripable;
    this.otherHot = otherHot;
  }

  /** The fields that every operation writes. */
  public List<String> hot() {
    return Stream.concat(stripable.stream(), otherHot.stream()).toList();
  }

  /** The hot fields whose adds discard their result at every hot site. */
  public List<String> stripable() {
    return stripable;
  }

  /** Those of them that the agent stripes. An assert reads the result of Netty's adds. */
  public List<String> automatic() {
    return this == NETTY_PINNEDBYTES ? List.of() : stripable;
  }

  /** The driver on the release that has the hotspot. */
  public Jvm jvm(int threads, int operations) {
    return driver(threads, operations).classPath(Built.jars(folder()));
  }

  /** The driver, going on until two threads have run side by side for so long. */
  public Jvm race(long millis) {
    Cores.assumeTwo();
    return jvm(2, 1000).flags("-Drace=" + millis);
  }

  /** The driver on the release that moved to an adder, if there is one. */
  public Jvm fixedJvm(int threads, int operations) {
    return driver(threads, operations)
        .classPath(Built.jars(folder() + "-fixed"))
        .classPath(Built.jars(folder()));
  }

  /** The driver's {@code result=}, for a number of operations per thread that 1,000 divides. */
  public String result(int threads, int operations) {
    return this == APP_TOMCAT
        ? result((long) threads * operations) + "," + shopBytes(threads, operations)
        : result((long) threads * operations);
  }

  /** The {@code result=} of a {@link #race}, for the {@code operations=} that it printed. */
  public String result(long total) {
    return switch (this) {
      case DRUID_SQLSTAT -> join(total, total / 2, total, 0);
      case HADOOP_OPSCOUNT -> join(total / 4, total / 4 * 3);
      case JETTY_COUNTERSTATISTIC -> join(total, total, total);
      case NETTY_LONGCOUNTER, ROCKETMQ_STORESTATS -> join(total);
      case NETTY_PINNEDBYTES -> join(0);
      case SENTINEL_THREADNUM -> join((int) total);
      case NETTY_REFCOUNT -> join(total + 1);
      case ROCKETMQ_STATSITEM -> join(3 * total, total);
      case YAMMER_METER -> join(total, 2 * total);
      case APP_TOMCAT -> join(total, total / 10);
    };
  }

  private static long shopBytes(int threads, int operations) {
    if (threads != 2) {
      throw new IllegalArgumentException("the shop's response bytes are known for 2 threads only");
    }
    return 4_347_737L * (operations / 1000);
  }

  private Jvm driver(int threads, int operations) {
    return Jvm.program(driver, Integer.toString(threads), Integer.toString(operations));
  }

  private String folder() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static List<String> fields(String prefix, String... names) {
    return Arrays.stream(names).map(name -> prefix + name).toList();
  }

  private static String join(long... values) {
    return Arrays.stream(values).mapToObj(Long::toString).collect(Collectors.joining(","));
  }
}
