package com.example.cases;

import com.example.threads.Workload;
import com.yammer.metrics.core.Counter;
import com.yammer.metrics.core.Meter;
import com.yammer.metrics.core.MetricsRegistry;
import java.util.concurrent.TimeUnit;

/** Increments one counter and marks one meter. */
public final class YammerMeter {
  private YammerMeter() {}

  public static void main(String[] args) throws Exception {
    Workload workload = new Workload(args);
    MetricsRegistry registry = new MetricsRegistry();
    Counter counter = registry.newCounter(YammerMeter.class, "jobs");
    Meter meter = registry.newMeter(YammerMeter.class, "requests", "requests", TimeUnit.SECONDS);
    workload.repeat(
        i -> {
          counter.inc();
          meter.mark(2);
        });
    workload.print(counter.count(), meter.count());
    registry.shutdown();
  }
}
