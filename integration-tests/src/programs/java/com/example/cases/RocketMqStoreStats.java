package com.example.cases;

import com.example.threads.Workload;
import java.lang.reflect.Field;
import java.util.Arrays;
import org.apache.rocketmq.store.StoreStatsService;

/** Fills a histogram of latencies, through a method that has an add for each of 13 buckets. */
public final class RocketMqStoreStats {
  private RocketMqStoreStats() {}

  public static void main(String[] args) throws Exception {
    Workload workload = new Workload(args);
    StoreStatsService stats = new StoreStatsService();
    workload.repeat(i -> stats.setPutMessageEntireTimeMax(i % 64 == 0 ? 5 : 0));

    // No getter has the buckets, which are atomics in one release and adders in the other.
    Field buckets = StoreStatsService.class.getDeclaredField("putMessageDistributeTime");
    buckets.setAccessible(true);
    workload.print(Arrays.stream((Number[]) buckets.get(stats)).mapToLong(Number::longValue).sum());
  }
}
