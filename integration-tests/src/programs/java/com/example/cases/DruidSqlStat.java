package com.example.cases;

import com.alibaba.druid.stat.JdbcSqlStat;
import com.example.threads.Workload;

/** Books one successful statement of half a millisecond per operation. */
public final class DruidSqlStat {
  private DruidSqlStat() {}

  public static void main(String[] args) throws Exception {
    Workload workload = new Workload(args);
    JdbcSqlStat stat = new JdbcSqlStat("select 1");
    workload.repeat(
        i -> {
          stat.incrementRunningCount();
          stat.addExecuteTime(500_000L);
          stat.incrementExecuteSuccessCount();
          stat.decrementRunningCount();
        });
    workload.print(
        stat.getExecuteCount(),
        stat.getExecuteMillisTotal(),
        stat.getHistogramValues()[0],
        stat.getRunningCount());
  }
}
