package com.example.cases;

import com.example.threads.Workload;
import java.lang.reflect.Method;
import org.apache.geode.StatisticDescriptor;
import org.apache.geode.Statistics;
import org.apache.geode.StatisticsType;
import org.apache.geode.StatisticsTypeFactory;
import org.apache.geode.internal.statistics.StatisticsImpl;
import org.apache.geode.internal.statistics.StatisticsManager;
import org.apache.geode.internal.statistics.StatisticsTypeFactoryImpl;

/**
 * Updates two statistics. Geode keeps the counts by thread, and then marks a shared flag with a
 * compare-and-set that nearly always fails.
 */
public final class GeodeStatistics {
  private GeodeStatistics() {}

  public static void main(String[] args) throws Exception {
    Workload workload = new Workload(args);
    StatisticsTypeFactory factory = StatisticsTypeFactoryImpl.singleton();
    StatisticDescriptor[] columns = {
      factory.createIntCounter("gets", "gets", "calls"),
      factory.createLongCounter("bytes", "bytes", "bytes")
    };
    StatisticsType type = factory.createType("Gets", "gets", columns);
    Statistics statistics = atomicStatistics(type);
    int gets = type.nameToId("gets");
    int bytes = type.nameToId("bytes");
    workload.repeat(
        i -> {
          statistics.incInt(gets, 1);
          statistics.incLong(bytes, 2);
        });
    workload.print(statistics.getInt(gets), statistics.getLong(bytes));
  }

  /** This needs no running cache, and is not public in every release. */
  private static Statistics atomicStatistics(StatisticsType type)
      throws ReflectiveOperationException {
    Method create =
        StatisticsImpl.class.getDeclaredMethod(
            "createAtomicNoOS",
            StatisticsType.class,
            String.class,
            long.class,
            long.class,
            StatisticsManager.class);
    create.setAccessible(true);
    return (Statistics) create.invoke(null, type, "cache", 1L, 1L, null);
  }
}
