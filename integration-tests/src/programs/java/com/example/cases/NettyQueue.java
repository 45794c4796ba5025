package com.example.cases;

import com.example.threads.Workload;
import io.netty.util.internal.PlatformDependent;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicBoolean;

/** Offers tasks to the queue of a Netty event loop, which whoever gets there first drains. */
public final class NettyQueue {
  private NettyQueue() {}

  public static void main(String[] args) throws Exception {
    Workload workload = new Workload(args);
    Queue<String> tasks = PlatformDependent.newFixedMpscQueue(4096);
    AtomicBoolean draining = new AtomicBoolean();
    workload.repeat(
        i -> {
          if (!tasks.offer("task") && draining.compareAndSet(false, true)) {
            tasks.clear();
            draining.set(false);
          }
        });
    tasks.clear();
    workload.print(tasks.size());
  }
}
