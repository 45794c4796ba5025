package com.example.cases;

import com.example.threads.Workload;
import io.netty.util.internal.LongCounter;
import io.netty.util.internal.PlatformDependent;
import java.util.concurrent.atomic.AtomicLong;

/** Increments the subclass of AtomicLong that Netty 4.0 hands out when Unsafe is off. */
public final class NettyLongCounter {
  private NettyLongCounter() {}

  public static void main(String[] args) throws Exception {
    Workload workload = new Workload(args);
    System.setProperty("io.netty.noUnsafe", "true");
    LongCounter counter = PlatformDependent.newLongCounter();
    if (!(counter instanceof AtomicLong)) {
      throw new IllegalStateException("not an AtomicLong: " + counter.getClass());
    }
    workload.repeat(i -> counter.increment());
    workload.print(counter.value());
  }
}
