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
 * The synchronizers that virtual threads have lately been seen to write. Virtual threads cannot be
 * listed, but those that wait can be found in their lock's queue. A race at worst loses an entry.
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

    /**
     * Makes the word's next tick take a stack if it has had none, since only a stack names the
     * lock.
     */
    public void askForStack() {
      if (!word.hasStack()) {
        word.handoffShare = 1;
      }
    }
  }

  /** Remembers the target of a tick, if it is a synchronizer and the calling thread is virtual. */
  @DontInline
  static void record(Object target, TrackedWord word) {
    if ((target instanceof AbstractOwnableSynchronizer || target instanceof StampedLock)
        && SpinLock.isVirtual(Thread.currentThread())) {
      int slot = (int) (word.key >>> Integer.SIZE) & (SLOTS - 1);
      Entry known = ENTRIES[slot];
      // A lock that is seen only once is most likely that of one short-lived object.
      if (known == null || known.get() == null || (known.word != word && word.isRecent)) {
        ENTRIES[slot] = new Entry(target, word);
      }
    }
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

  /** Forgets all locks, and links what {@link #record} needs. */
  static void reset() {
    Arrays.fill(ENTRIES, null);
    new Entry(ENTRIES, new TrackedWord(0, false, 0)).clear();
  }
}
