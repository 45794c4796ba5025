package dev.uncontend.profile.waits;

import dev.uncontend.naming.WeakFrame;
import dev.uncontend.runtime.JdkInternals;

/** The stack of a thread that was waiting, or had waited lately. It keeps no class alive. */
public final class WaitSample {
  /**
   * What the lock's holder was doing. A lock's waits count while its scores add up to 0 or more.
   */
  public enum Holder {
    UNKNOWN(0),
    BUSY(3),

    /** No thread seemed to hold what looks like a latch. A real latch's holder is often missed. */
    MISSING(-1),

    /** It was waiting for work, so the waiter had none either. That is strong evidence. */
    IDLE(-6);

    public final int score;

    Holder(int score) {
      this.score = score;
    }
  }

  /** Where in the waiter's own code another thread, which was not waiting, was running. */
  public enum Peer {
    NONE,

    /** In the waiting class or in the method that called it, as the holder of a latch would be. */
    IN_THE_CALLER,

    FURTHER_OUT
  }

  public final WaitState state;
  public final long nanos = System.nanoTime();
  public final long threadId;
  public final String threadName;

  /** Innermost first. */
  public final WeakFrame[] frames;

  /** The time of all threads in this state that the sample stands for. */
  public double weightNanos;

  /** The number of polls that measured this time. */
  public int polls;

  /** Whether the thread was still in the same state just after its stack was taken. */
  public boolean stayed;

  public Holder holder = Holder.UNKNOWN;

  /** For a monitor, the line at which the supposed holder was in the waiter's method; else -1. */
  public int holderLine = -1;

  /** Set only for a thread in {@code Object.wait}. */
  public Peer peer = Peer.NONE;

  /** Whether that other thread has itself been in {@code Object.wait} lately. */
  public boolean peerWaitsToo;

  WaitSample(WaitState state, Thread thread, WeakFrame[] frames) {
    this.state = state;
    this.threadId = JdkInternals.idOf(thread);
    this.threadName = thread.getName();
    this.frames = frames;
  }

  /** Whether a class of its stack has been unloaded, so that the lock can no longer be named. */
  public boolean hasUnloadedClass() {
    for (WeakFrame frame : frames) {
      if (frame.get() == null) {
        return true;
      }
    }
    return false;
  }
}
