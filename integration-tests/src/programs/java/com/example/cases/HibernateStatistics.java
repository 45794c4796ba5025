package com.example.cases;

import com.example.threads.Workload;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.hibernate.stat.spi.StatisticsImplementor;

/** Records the statistics of short sessions with one query each. There is no database. */
public final class HibernateStatistics {
  private static final String[] QUERIES = {"from Cart", "from User", "from Stock", "from Payment"};

  private HibernateStatistics() {}

  public static void main(String[] args) throws Exception {
    Workload workload = new Workload(args);
    Logger.getLogger("").setLevel(Level.OFF);
    StatisticsImplementor statistics =
        implementation().asSubclass(StatisticsImplementor.class).getConstructor().newInstance();
    statistics.setStatisticsEnabled(true);
    workload.repeat(i -> recordSession(statistics, QUERIES[i & 3], i & 7));
    workload.print(
        statistics.getSessionCloseCount(),
        statistics.getQueryExecutionCount(),
        statistics.getQueryStatistics(QUERIES[0]).getExecutionRowCount());
  }

  private static void recordSession(StatisticsImplementor statistics, String query, long millis) {
    statistics.openSession();
    statistics.connect();
    statistics.prepareStatement();
    statistics.queryExecuted(query, 2, millis);
    statistics.closeStatement();
    statistics.flush();
    statistics.endTransaction(true);
    statistics.closeSession();
  }

  /** The release with adders renamed the class, and may be ahead of the old one on the path. */
  private static Class<?> implementation() throws ClassNotFoundException {
    try {
      return Class.forName("org.hibernate.stat.internal.StatisticsImpl");
    } catch (ClassNotFoundException olderRelease) {
      return Class.forName("org.hibernate.stat.internal.ConcurrentStatisticsImpl");
    }
  }
}
