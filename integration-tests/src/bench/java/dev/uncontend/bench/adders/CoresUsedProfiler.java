package dev.uncontend.bench.adders;

import java.util.Collection;
import java.util.List;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.AggregationPolicy;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.ScalarResult;

/** Adds to each JMH iteration how many cores it kept busy. */
public final class CoresUsedProfiler implements InternalProfiler {
  static final String LABEL = "coresUsed";

  private CpuClock clock = new CpuClock();

  @Override
  public String getDescription() {
    return "CPU time over wall time";
  }

  @Override
  public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
    clock = new CpuClock();
  }

  @Override
  public Collection<ScalarResult> afterIteration(
      BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
    return List.of(new ScalarResult(LABEL, clock.coresUsed(), "cores", AggregationPolicy.AVG));
  }
}
