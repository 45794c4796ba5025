package com.example.cases;

import com.example.threads.Workload;
import org.eclipse.jetty.util.statistic.CounterStatistic;

/** Only ever increments a statistic, so that every operation races for a new maximum. */
public final class JettyCounterStatistic {
  private JettyCounterStatistic() {}

  public static void main(String[] args) throws Exception {
    Workload workload = new Workload(args);
    CounterStatistic stat = new CounterStatistic();
    workload.repeat(i -> stat.increment());
    workload.print(stat.getCurrent(), stat.getTotal(), stat.getMax());
  }
}
