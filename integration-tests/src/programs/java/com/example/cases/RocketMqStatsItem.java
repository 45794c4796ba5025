package com.example.cases;

import com.example.threads.Workload;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import org.apache.rocketmq.common.stats.StatsItem;
import org.apache.rocketmq.common.stats.StatsItemSet;

/** Adds to one topic, whose atomics leave their owner through getters. */
public final class RocketMqStatsItem {
  private RocketMqStatsItem() {}

  public static void main(String[] args) throws Exception {
    Workload workload = new Workload(args);
    ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    // Only the periodic printers use the logger, and they swallow every Throwable.
    StatsItemSet stats = new StatsItemSet("TOPIC_PUT_NUMS", timer, null);
    workload.repeat(i -> stats.addValue("topic", 3, 1));
    timer.shutdownNow();

    // The fixed release returns LongAdders; reflection lets one class file run on both.
    StatsItem item = stats.getStatsItem("topic");
    Number value = (Number) StatsItem.class.getMethod("getValue").invoke(item);
    Number times = (Number) StatsItem.class.getMethod("getTimes").invoke(item);
    workload.print(value.longValue(), times.longValue());
  }
}
