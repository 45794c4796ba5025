package com.example.cases;

import com.example.threads.Workload;
import org.jctools.queues.MpmcArrayQueue;

/** Puts an item into one queue and takes one out. The queue uses {@code Unsafe}. */
public final class JctoolsQueue {
  private JctoolsQueue() {}

  public static void main(String[] args) throws Exception {
    Workload workload = new Workload(args);
    MpmcArrayQueue<String> queue = new MpmcArrayQueue<>(1024);
    workload.repeat(
        i -> {
          queue.add("item");
          queue.remove();
        });

    workload.print(queue.size());
  }
}
