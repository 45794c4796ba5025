package com.example.striping;

import com.example.threads.Race;
import com.example.threads.Repairs;
import com.example.threads.Team;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** What the checks share. */
final class Check {
  /** Adds between two other operations: enough for stripes to pay, and so to stay. */
  static final int BATCH = 8192;

  /** How long a check keeps two cores busy, once its fields are repaired. */
  static final long MILLIS = 300;

  private static final long LOOK_EVERY_NANOS = 200_000;

  private Check() {}

  static void equal(String what, long expected, long actual) {
    that(expected == actual, what + " is " + actual + " and should be " + expected);
  }

  static void that(boolean holds, String complaint) {
    if (!holds) {
      throw new AssertionError(complaint);
    }
  }

  /** Races the step, while a third thread keeps looking. Returns the number of steps. */
  static long watched(Repairs repairs, Team.Job step, Runnable look) throws InterruptedException {
    CountDownLatch racing = new CountDownLatch(1);
    Team watcher =
        Team.start(
            1,
            worker -> {
              while (!racing.await(LOOK_EVERY_NANOS, TimeUnit.NANOSECONDS)) {
                look.run();
              }
            });
    long steps = Race.run(repairs, MILLIS, step);
    racing.countDown();
    watcher.join();
    return steps;
  }

  static <T> T serializedCopy(T original, Class<T> type)
      throws IOException, ClassNotFoundException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(original);
    }
    return type.cast(
        new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject());
  }
}
