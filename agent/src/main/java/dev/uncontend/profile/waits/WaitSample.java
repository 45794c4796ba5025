package dev.uncontend.profile.waits;

import dev.uncontend.naming.WeakFrame;

/**
 * The stack of a thread that was waiting for a lock, or that often does. It keeps no class alive.
 */
public final class WaitSample {
  /** What the thread was doing when it was polled. */
  public enum State {
    BLOCKED,
    PARKED,

    /** In {@code Object.wait}, which may be for a latch or for work. */
    WAITING,
    /** Running, and so perhaps spinning for a lock or waking a waiter. */
    RUNNING
  }

  /** What the lock's holder was doing. */
  public enum Holder {
    UNKNOWN,
    BUSY,

    /** None was found for a supposed latch, which is none unless other stacks show its holder. */
    MISSING,
    /** Waiting for work, so that there is none for this thread either. */
    IDLE
  }

  /** Where another thread, which was not waiting, was running the waiter's own code. */
  public enum Peer {
    NONE,

    /** In the waiting class or in the method that called it, as the holder of a latch would be. */
    IN_THE_CALLER,

    FURTHER_OUT
  }

  public final State state;
  public final long nanos;

  /** The threads' time in that state which it stands for. */
  public double weightNanos;

  /** The polls that this time rests on. */
  public int polls;

  public final long threadId;
  public final String threadName;

  /** Innermost first. */
  public final WeakFrame[] frames;

  /** Whether the thread was in the same state just after its stack was taken. */
  public boolean stayed;

  public Holder holder = Holder.UNKNOWN;

  /** Only for a thread in {@code Object.wait}. */
  public Peer peer = Peer.NONE;

  /** Whether that other thread takes its own turns at waiting. */
  public boolean peerWaitsToo;

  /** For a monitor, the line at which the supposed holder was in the waiter's method; else -1. */
  public int holderLine = -1;

  WaitSample(
      State state,
      long nanos,
      double weightNanos,
      int polls,
      long threadId,
      String threadName,
      WeakFrame[] frames) {
    this.state = state;
    this.nanos = nanos;
    this.weightNanos = weightNanos;
    this.polls = polls;
    this.threadId = threadId;
    this.threadName = threadName;
    this.frames = frames;
  }

  /** Whether a class of its stack has been unloaded, so that it can no longer be named. */
  public boolean hasPerished() {
    for (WeakFrame frame : frames) {
      if (frame.get() == null) {
        return true;
      }
    }
    return false;
  }
}
