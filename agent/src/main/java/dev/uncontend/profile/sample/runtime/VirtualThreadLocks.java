package dev.uncontend.profile.sample.runtime;

import dev.uncontend.adders.exact.SpinLock;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import java.util.concurrent.locks.StampedLock;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/**
 * The synchronizers that virtual threads have lately been seen to write. Those threads are in no
 * list that can be polled, but the ones that wait are in their lock's queue. Races are benign.
 */
public final class VirtualThreadLocks {
  private static final int SLOTS = 256;

  private static final @Nullable Entry[] ENTRIES = new Entry[SLOTS];

  private VirtualThreadLocks() {}

  /** A synchronizer, which this does not keep alive, and the word of its state. */
  public static final class Entry extends WeakReference<Object> {
    public final TrackedWord word;

    Entry(Object synchronizer, TrackedWord word) {
      super(synchronizer);
      this.word = word;
    }

    /** Has the word's next tick take a stack if it has had none, since its waits need a name. */
    public void askForStack() {
      if (!word.hasStack()) {
        word.handoffShare = 1;
      }
    }
  }

  /** Takes in a tick of the calling thread. */
  @DontInline
  static void enter(Object target, TrackedWord word) {
    if ((target instanceof AbstractOwnableSynchronizer || target instanceof StampedLock)
        && isVirtual(Thread.currentThread())) {
      int slot = (int) (word.key >>> Integer.SIZE) & (SLOTS - 1);
      Entry known = ENTRIES[slot];
      // A lock that is seen only once is most likely that of one short-lived object.
      if (known == null || known.get() == null || (known.word != word && word.isRecent)) {
        ENTRIES[slot] = new Entry(target, word);
      }
    }
  }

  public static boolean isVirtual(Thread thread) {
    return SpinLock.isVirtual(thread);
  }

  public static List<Entry> all() {
    List<Entry> all = new ArrayList<>();
    for (Entry entry : ENTRIES) {
      if (entry != null) {
        all.add(entry);
      }
    }
    return all;
  }

  /** Forgets all locks, and links what {@link #enter} needs. */
  static void reset() {
    Arrays.fill(ENTRIES, null);
    new Entry(ENTRIES, new TrackedWord(0, false, 0)).clear();
  }
}
