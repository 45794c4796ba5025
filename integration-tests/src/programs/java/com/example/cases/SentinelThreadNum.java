package com.example.cases;

import com.alibaba.csp.sentinel.node.StatisticNode;
import com.example.threads.Workload;

/** Moves the gauge of requests in flight: two up, one down. */
public final class SentinelThreadNum {
  private SentinelThreadNum() {}

  public static void main(String[] args) throws Exception {
    Workload workload = new Workload(args);
    StatisticNode node = new StatisticNode();
    workload.repeat(
        i -> {
          node.increaseThreadNum();
          node.increaseThreadNum();
          node.decreaseThreadNum();
        });
    workload.print(node.curThreadNum());
  }
}
