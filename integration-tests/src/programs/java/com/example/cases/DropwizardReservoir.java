package com.example.cases;

import com.codahale.metrics.ExponentiallyDecayingReservoir;
import com.codahale.metrics.Histogram;
import com.example.threads.Workload;

/** Records values in a decaying histogram, which changes a map under a read lock. */
public final class DropwizardReservoir {

  private DropwizardReservoir() {}

  public static void main(String[] args) throws Exception {
    Workload workload = new Workload(args);
    Histogram sizes = new Histogram(new ExponentiallyDecayingReservoir());
    workload.repeat(i -> sizes.update(i % 1000));
    workload.print(sizes.getCount());
  }
}
