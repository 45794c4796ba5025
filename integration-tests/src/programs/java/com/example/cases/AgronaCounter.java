package com.example.cases;

import com.example.threads.Workload;
import java.nio.ByteBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.concurrent.status.AtomicCounter;

/**
 * Increments one of Agrona's counters, which lies in a buffer and is written through {@code
 * Unsafe}.
 */
public final class AgronaCounter {
  private AgronaCounter() {}

  public static void main(String[] args) throws Exception {
    Workload workload = new Workload(args);
    AtomicCounter counter = new AtomicCounter(new UnsafeBuffer(ByteBuffer.allocateDirect(1024)), 0);
    workload.repeat(i -> counter.increment());

    workload.print(counter.get());
  }
}
