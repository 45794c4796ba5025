package com.example.basic;

import com.example.threads.Race;
import com.example.threads.Repairs;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Prints {@code ready}, then lives until its input ends. Each line of input is a number of
 * milliseconds for which two threads fight over {@link #HITS}; the answer is {@code hits=} and the
 * total. It fails if the total is ever wrong.
 */
public final class Service {
  private static final AtomicLong HITS = new AtomicLong();

  private Service() {}

  public static void main(String[] args) throws Exception {
    BufferedReader input =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    System.out.println("ready");
    long expected = 0;
    for (String line = input.readLine(); line != null; line = input.readLine()) {
      expected += Race.run(Repairs.of("Service.HITS"), Long.parseLong(line), worker -> hit());
      if (HITS.get() != expected) {
        throw new AssertionError("counted " + HITS + " hits of " + expected);
      }
      System.out.println("hits=" + expected);
    }
  }

  private static void hit() {
    HITS.incrementAndGet();
  }
}
