package com.example.striping;

import com.example.threads.Race;
import com.example.threads.Repairs;
import com.example.threads.Team;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Fights over two counters from a class in which another thread is computing all the while. It
 * prints {@code exact} if they add up.
 */
public final class BusyNeighbour {
  private static final AtomicLong DIRECT = new AtomicLong();
  private static final AtomicInteger RETURNED = new AtomicInteger();
  private static volatile boolean over;
  private static volatile long hash;

  private BusyNeighbour() {}

  public static void main(String[] args) throws InterruptedException {
    Team computing = Team.start(1, worker -> compute());
    long steps =
        Race.run(Repairs.of("BusyNeighbour.DIRECT"), Check.MILLIS, worker -> addDirectly());
    long drops = Race.run(BusyNeighbour::unexplained, Check.MILLIS, worker -> dropResult());
    over = true;
    computing.join();
    Check.equal("the direct count", steps, DIRECT.get());
    Check.equal("the returned count", drops, RETURNED.get());
    System.out.println("exact");
  }

  /** Waits until the report in the working folder says why the second counter is left alone. */
  private static List<String> unexplained() throws IOException {
    Path report = Path.of("report.json");
    boolean explained =
        Files.exists(report) && Files.readString(report).contains("was not rewritten");
    return explained ? List.of() : List.of("RETURNED");
  }

  /** It rests, so that the race has both cores. */
  private static void compute() throws InterruptedException {
    while (!over) {
      long next = hash;
      for (int i = 0; i < 1000; i++) {
        next = 31 * next + i;
      }
      hash = next;
      Thread.sleep(10);
    }
  }

  private static void addDirectly() {
    DIRECT.incrementAndGet();
  }

  private static void dropResult() {
    next();
  }

  private static Object next() {
    return RETURNED.incrementAndGet();
  }
}
