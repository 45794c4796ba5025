package com.example.cases;

import com.example.threads.Workload;
import org.dataloader.stats.SimpleStatisticsCollector;
import org.dataloader.stats.StatisticsCollector;

/** Counts loads, and ignores the counts that the collector returns. */
public final class DataloaderStatistics {
  private DataloaderStatistics() {}

  public static void main(String[] args) throws Exception {
    Workload workload = new Workload(args);
    StatisticsCollector collector = new SimpleStatisticsCollector();
    workload.repeat(
        i -> {
          collector.incrementLoadCount();
          collector.incrementCacheHitCount();
        });

    workload.print(
        collector.getStatistics().getLoadCount(), collector.getStatistics().getCacheHitCount());
  }
}
