package com.example.cases;

import com.example.threads.Workload;
import io.micrometer.core.instrument.DistributionSummary;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.concurrent.TimeUnit;

/** Records a timer with a percentile, and a summary with buckets. */
public final class MicrometerHistogram {
  private MicrometerHistogram() {}

  public static void main(String[] args) throws Exception {
    Workload workload = new Workload(args);
    SimpleMeterRegistry registry = new SimpleMeterRegistry();
    Timer latency = Timer.builder("latency").publishPercentiles(0.95).register(registry);
    DistributionSummary size =
        DistributionSummary.builder("size").serviceLevelObjectives(200, 2000).register(registry);
    workload.repeat(
        i -> {
          latency.record(2000 + i % 500, TimeUnit.MICROSECONDS);
          // With long runs in one bucket, two threads can fall out of step and never meet.
          size.record(i % 400 * 151 % 400);
        });

    workload.print(latency.count(), size.count());
  }
}
