package dev.uncontend.repair.shortcut.runtime;

import dev.uncontend.adders.exact.SpinLock;
import dev.uncontend.profile.sample.runtime.SampleQueue;
import dev.uncontend.runtime.AgentThread;
import dev.uncontend.runtime.JdkInternals;
import java.util.Arrays;
import java.util.List;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * What the guard in front of a dropped call calls. Nearly all such sites are off for good, and cost
 * one load and a branch. The guard calls its {@link Shortcut} from the application's own method, so
 * the JIT inlines it by that site's type profile.
 */
public final class Shortcuts {
  /** Sites are numbered from 0 up to this. */
  public static final int SITES = 1 << 14;

  // The states of a site.
  public static final byte OFF = 0;
  public static final byte ON = 1;

  /** As {@link #ON}, but a call that no shortcut fits leaves its {@link CallOperands}. */
  public static final byte ASKING = 2;

  private static final int MAILBOXES = 16;
  private static final long PATIENCE_NANOS = 2_000_000_000;

  private static final byte[] STATES = new byte[SITES];
  private static final @Nullable Shortcut[] FIRST = new Shortcut[SITES];

  /** Operands that are overwritten are left again by the site's next call. */
  private static final @Nullable CallOperands[] LEFT = new CallOperands[MAILBOXES];

  private static final Shortcut NONE =
      new Shortcut(new Class<?>[0]) {
        @Override
        public boolean tryAdd(
            @Nullable Object receiver,
            @Nullable Object argument,
            long first,
            long second,
            int site) {
          return ask(receiver, argument, site);
        }
      };

  private static volatile @Nullable SampleQueue answerer;
  private static volatile boolean waits;

  private Shortcuts() {}

  @ForceInline
  public static boolean isOn(int site) {
    return STATES[site] != OFF;
  }

  @ForceInline
  public static Shortcut at(int site) {
    Shortcut first = FIRST[site];

    return first == null ? NONE : first;
  }

  /** Always returns false, since the real call must be made. */
  @DontInline
  static boolean ask(@Nullable Object receiver, @Nullable Object argument, int site) {
    SampleQueue repairs = answerer;
    int box = site & (MAILBOXES - 1);
    if (STATES[site] != ASKING
        || receiver == null
        || repairs == null
        || (LEFT[box] != null && !waits)
        || Thread.currentThread() instanceof AgentThread) {
      return false;
    }
    try {
      CallOperands operands = new CallOperands(site, receiver, argument);
      long start = System.nanoTime();
      do {
        if (LEFT[box] == null) {
          LEFT[box] = operands;
          repairs.wakeCollector();
        }
        if (waits) {
          SpinLock.giveWay();
        }
      } while (waits
          && !operands.answered
          && STATES[site] == ASKING
          && System.nanoTime() - start < PATIENCE_NANOS);
      if (waits && STATES[site] == ASKING) {
        // The agent may need a lock that this thread holds. Each call must not wait for it anew.
        STATES[site] = ON;
      }
    } catch (VirtualMachineError noStackOrHeap) {
      // A later call asks again.
    }
    return false;
  }

  /**
   * Names the queue whose thread looks at operands. With {@code forced}, all sites ask, and wait.
   */
  public static void begin(SampleQueue repairs, boolean forced) {
    answerer = repairs;
    waits = forced;
    if (forced) {
      Arrays.fill(STATES, ASKING);
    }
  }

  /** Turns every site off, and lets go of the application's objects and classes. */
  public static void end() {
    waits = false;
    answerer = null;
    Arrays.fill(STATES, OFF);
    Arrays.fill(FIRST, null);
    Arrays.fill(LEFT, null);
  }

  public static void setState(int site, byte state) {
    STATES[site] = state;
  }

  /** Gives a site these shortcuts, which it tries in their order. */
  public static void install(int site, List<Shortcut> shortcuts) {
    JdkInternals.fullFence();
    for (int i = 1; i < shortcuts.size(); i++) {
      shortcuts.get(i - 1).next = shortcuts.get(i);
    }
    FIRST[site] = shortcuts.isEmpty() ? null : shortcuts.get(0);
    JdkInternals.fullFence();
  }

  /** Takes out the operands that some site has left, or returns null if none has. */
  public static @Nullable CallOperands nextOperands() {
    for (int box = 0; box < MAILBOXES; box++) {
      CallOperands operands = LEFT[box];
      if (operands != null) {
        LEFT[box] = null;
        return operands;
      }
    }
    return null;
  }
}
