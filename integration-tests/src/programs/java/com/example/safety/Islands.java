package com.example.safety;

import java.io.InputStream;
import java.util.concurrent.locks.LockSupport;

/** Runs the known hotspot in the kind of class loader that the argument names. */
public final class Islands {
  private Islands() {}

  public static void main(String[] args) throws Exception {
    Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> Runtime.getRuntime().halt(1));
    Runnable hits = Named.create(loader(args[0]), Island.HITS);
    Threads.runAndPrint(hits);
    // With input left open, a test can wait for the agent before the second half.
    System.in.readAllBytes();
    Threads.runAndPrint(hits);
  }

  private static ClassLoader loader(String kind) {
    switch (kind) {
      case "plain":
        return new Island();
      case "sandbox":
        return new Sandbox();
      case "assertion":
        return new Resourceless(new AssertionError("no resources here"));
      case "internal-error":
        return new Resourceless(new InternalError("the disk is on fire"));
      case "stuck":
        return new Stuck();
      default:
        throw new IllegalArgumentException(kind);
    }
  }

  /** Lets its classes see a fixed list of the JDK's, as a script engine does. */
  private static final class Sandbox extends Island {
    @Override
    boolean delegates(String name) {
      return name.matches("java\\.lang\\..*|java\\.util\\.concurrent\\.atomic\\.Atomic.*");
    }
  }

  private static final class Resourceless extends Island {
    private final Error complaint;

    Resourceless(Error complaint) {
      this.complaint = complaint;
    }

    @Override
    public InputStream getResourceAsStream(String name) {
      throw complaint;
    }
  }

  /** Waits for ever for a resource, as on a network drive that has gone. */
  private static final class Stuck extends Island {
    @Override
    public InputStream getResourceAsStream(String name) {
      while (true) {
        LockSupport.park();
      }
    }
  }
}
