package com.example.cases;

import com.example.threads.Workload;
import com.lmax.disruptor.RingBuffer;

/**
 * Publishes from every thread to one Disruptor ring, which is what Log4j's asynchronous loggers do.
 */
public final class DisruptorRing {
  private DisruptorRing() {}

  public static void main(String[] args) throws Exception {
    Workload workload = new Workload(args);
    RingBuffer<Object> ring = RingBuffer.createMultiProducer(Object::new, 1024);
    workload.repeat(i -> ring.publish(ring.next()));

    workload.print(ring.getCursor() + 1);
  }
}
