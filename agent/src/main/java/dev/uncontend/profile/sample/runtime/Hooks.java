package dev.uncontend.profile.sample.runtime;

import dev.uncontend.profile.sample.runtime.invoke.RareBranch;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * The hooks that the code inserted into the JDK's methods calls. Each is one test, which the JIT
 * inlines, followed by a call. That call must not be inlined, because C1 would copy the callee into
 * every call site and enlarge every frame. Behind the test, a hook allocates nothing, takes no
 * lock, and writes only to the calling thread's own cache line, except at a tick and while a test
 * is being watched.
 *
 * <p>A memory word is named by a {@code target} and a {@code part}: an atomic and 0, an array and
 * an index, or the holder of a field and that field's offset.
 *
 * <p>A hook throws nothing but a {@link StackOverflowError}, which its caller must suppress: once a
 * write has happened, the application must not be told otherwise.
 */
public final class Hooks {
  /** Null unless a test is being watched. */
  static @Nullable WriteWatch watch;

  private Hooks() {}

  /** After a write to an atomic that holds a single value. */
  @ForceInline
  public static void wrote(Object atomic) {
    if (Window.isOpen()) {
      record(atomic);
    }
  }

  /** After any write. */
  @ForceInline
  public static void wrote(Object atomic, Object target, long part) {
    if (Window.isOpen()) {
      record(atomic, target, part, true);
    }
  }

  /** After a compare-and-set. */
  @ForceInline
  public static void compared(Object atomic, Object target, long part, boolean succeeded) {
    if (Window.isOpen()) {
      record(atomic, target, part, succeeded);
    }
  }

  /**
   * Before a synchronizer's compare-and-set, which is counted here. It cannot be counted
   * afterwards: the lock is then taken but has no owner yet, so a stack walk that needed that lock
   * would deadlock.
   */
  @ForceInline
  public static void attempting(Object synchronizer) {
    if (Window.isOpen()) {
      recordAttempt(synchronizer);
    }
  }

  /** After a synchronizer's compare-and-set. */
  @ForceInline
  public static void attempted(Object synchronizer, boolean succeeded) {
    if (Window.isOpen()) {
      recordOutcome(synchronizer, succeeded);
    }
  }

  /** Before a read, so that no stack is ever walked between a read and its compare-and-set. */
  @ForceInline
  public static void reading(Object target, long part) {
    if (RareBranch.of(Probe.open != null)) {
      Probe.touch(target, part, Probe.READ);
    }
  }

  /** This overload has one argument so that the caller's frame stays small under C1. */
  @DontInline
  private static void record(Object atomic) {
    touch(atomic, 0, Probe.WRITE);
    count(atomic, atomic, 0, Probe.WRITE);
  }

  @DontInline
  static void record(Object atomic, Object target, long part, boolean succeeded) {
    int kind = succeeded ? Probe.WRITE : Probe.FAILURE;
    touch(target, part, kind);
    count(atomic, target, part, kind);
  }

  @DontInline
  private static void recordAttempt(Object synchronizer) {
    count(synchronizer, synchronizer, 0, Probe.WRITE);
  }

  @DontInline
  private static void recordOutcome(Object synchronizer, boolean succeeded) {
    if (succeeded) {
      touch(synchronizer, 0, Probe.WRITE);
    } else {
      record(synchronizer, synchronizer, 0, false);
    }
  }

  @ForceInline
  private static void touch(Object target, long part, int kind) {
    if (Probe.open != null) {
      Probe.touch(target, part, kind);
    }
  }

  /** Failures have their own countdown, so that rare ones are counted. */
  @ForceInline
  private static void count(Object atomic, Object target, long part, int kind) {
    WriteWatch current = watch;
    if (current != null && kind != Probe.FAILURE) {
      current.record(atomic, target, part);
    }
    int countdown = Countdowns.ofThisThread() + (kind == Probe.FAILURE ? Countdowns.FAILURES : 0);
    if (Countdowns.runsOut(countdown)) {
      try {
        Sampler.tick(countdown, atomic, target, part, kind);
      } catch (VirtualMachineError | LinkageError | RuntimeException notTheApplications) {
        // This catches all but the ThreadDeath of Thread.stop, which must reach the application.
      }
    }
  }
}
