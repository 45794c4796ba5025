package com.example.cases;

import com.example.threads.Workload;
import io.opentelemetry.api.metrics.LongCounter;
import io.opentelemetry.sdk.metrics.SdkMeterProvider;
import io.opentelemetry.sdk.metrics.data.LongPointData;
import io.opentelemetry.sdk.testing.exporter.InMemoryMetricReader;

/** Adds to one OpenTelemetry counter. */
public final class OtelCounter {
  private OtelCounter() {}

  public static void main(String[] args) throws Exception {
    Workload workload = new Workload(args);
    InMemoryMetricReader reader = InMemoryMetricReader.create();
    SdkMeterProvider provider = SdkMeterProvider.builder().registerMetricReader(reader).build();
    LongCounter orders = provider.get("shop").counterBuilder("orders").build();
    workload.repeat(i -> orders.add(1));

    workload.print(
        reader.collectAllMetrics().stream()
            .flatMap(metric -> metric.getLongSumData().getPoints().stream())
            .mapToLong(LongPointData::getValue)
            .sum());
  }
}
