package com.example.cases;

import com.example.threads.Workload;
import org.apache.hadoop.hdfs.DFSOpsCountStatistics;
import org.apache.hadoop.hdfs.DFSOpsCountStatistics.OpType;

/** Counts two kinds of HDFS client operation, whose counters are values of a map. */
public final class HadoopOpsCount {
  private HadoopOpsCount() {}

  public static void main(String[] args) throws Exception {
    Workload workload = new Workload(args);
    DFSOpsCountStatistics stats = new DFSOpsCountStatistics();
    workload.repeat(
        i -> stats.incrementOpCounter((i & 3) == 0 ? OpType.OPEN : OpType.GET_FILE_STATUS));
    workload.print(
        stats.getLong(OpType.OPEN.getSymbol()), stats.getLong(OpType.GET_FILE_STATUS.getSymbol()));
  }
}
