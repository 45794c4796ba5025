package com.example.finding;

import com.example.threads.Team;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.locks.LockSupport;

/**
 * Threads spend their time in {@code Object.wait}: for latches of two designs, for work in a busy
 * pool and at an idle signal, and at a gate that is neither. No method's name says which.
 */
public final class Latches {
  private static final long MILLIS = 4000;
  private static final Owned OWNED = new Owned();
  private static final Flag FREE = new Flag(true);
  private static final Flag SIGNAL = new Flag(false);
  private static final Jobs JOBS = new Jobs();
  private static final Turnstile TURNSTILE = new Turnstile();

  private static final class Owned {
    private boolean taken;

    synchronized void take() throws InterruptedException {
      while (taken) {
        wait();
      }
      taken = true;
    }

    synchronized void put() {
      taken = false;
      notifyAll();
    }
  }

  private static final class Flag {
    private boolean up;

    Flag(boolean up) {
      this.up = up;
    }

    synchronized void lower() throws InterruptedException {
      while (!up) {
        wait();
      }
      up = false;
    }

    synchronized void raise() {
      up = true;
      notifyAll();
    }
  }

  private static final class Jobs {
    private final Queue<Runnable> waiting = new ArrayDeque<>();

    synchronized Runnable acquire() throws InterruptedException {
      while (waiting.isEmpty()) {
        wait();
      }
      return waiting.remove();
    }

    synchronized void release(Runnable job) {
      waiting.add(job);
      notify();
    }
  }

  /** Its state is in a collection, where the agent cannot follow it. */
  private static final class Turnstile {
    private final Queue<Thread> inside = new ArrayDeque<>();

    synchronized void enter() throws InterruptedException {
      while (!inside.isEmpty()) {
        wait();
      }
      inside.add(Thread.currentThread());
    }

    synchronized void leave() {
      inside.clear();
      notifyAll();
    }
  }

  private Latches() {}

  public static void main(String[] args) throws InterruptedException {
    if (args[0].equals("work")) {
      repeat(6, worker -> JOBS.acquire().run());
      repeat(4, Latches::signalOrAwait);
    } else {
      repeat(4, worker -> pass(args[0]));
    }
    Thread.sleep(MILLIS);
    System.exit(0);
  }

  private static void pass(String design) throws InterruptedException {
    if (design.equals("OWNED")) {
      OWNED.take();
      hold();
      OWNED.put();
    } else if (design.equals("FREE")) {
      FREE.lower();
      hold();
      FREE.raise();
    } else {
      TURNSTILE.enter();
      hold();
      TURNSTILE.leave();
    }
    LockSupport.parkNanos(200_000);
  }

  /** The thread that signals runs the same method as those that wait for it. */
  private static void signalOrAwait(int worker) throws InterruptedException {
    if (worker == 0) {
      produce();
    } else {
      SIGNAL.lower();
    }
  }

  private static void produce() {
    for (int i = 0; i < 3; i++) {
      JOBS.release(Latches::hold);
    }
    SIGNAL.raise();
    hold();
  }

  private static void hold() {
    LockSupport.parkNanos(5_000_000);
  }

  private static void repeat(int threads, Team.Job job) throws InterruptedException {
    Team.start(
        threads,
        worker -> {
          while (true) {
            job.run(worker);
          }
        });
  }
}
