package com.example.cases;

import com.example.threads.Workload;
import io.netty.buffer.PooledByteBufAllocator;

/** Borrows small buffers from one arena, whose gauge's result only an assert reads. */
public final class NettyPinnedBytes {
  private NettyPinnedBytes() {}

  public static void main(String[] args) throws Exception {
    Workload workload = new Workload(args);
    System.setProperty("io.netty.leakDetection.level", "disabled");
    PooledByteBufAllocator pool = new PooledByteBufAllocator(false, 1, 0, 8192, 9, 256, 64, true);
    workload.repeat(i -> pool.heapBuffer(256).release());
    workload.print(pool.pinnedHeapMemory());
  }
}
