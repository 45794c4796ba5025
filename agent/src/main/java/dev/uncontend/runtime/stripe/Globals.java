package dev.uncontend.runtime.stripe;

import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/**
 * The JVM's one table of counters and its one set of owned cells. Their arrays are constants here,
 * so that compiled code indexes them with no load of their address and no bounds check.
 */
public final class Globals {
  private static final int BUCKET_COUNT = 1 << 14;
  private static final int SLOT_COUNT = 1 << 15;

  /** Where every lookup must scan the table, it is kept short. */
  private static final int CAPACITY = Headers.areReadable() ? 1024 : 32;

  /** Whether the processor keeps a plain load behind an earlier volatile store. */
  private static final boolean STRONGLY_ORDERED = isX86();

  private static final @Nullable StripedCounter[] BUCKETS = new StripedCounter[BUCKET_COUNT];
  private static final OwnedCell[] SLOTS = new OwnedCell[SLOT_COUNT];

  public static final StripeTable TABLE = new StripeTable(BUCKETS, CAPACITY);
  public static final Ownership OWNERSHIP = new Ownership(SLOTS);

  /** Set for good with the application's first stripes. The JIT then treats it as a constant. */
  @Stable static volatile boolean everUsed;

  private Globals() {}

  /**
   * Whether any counter may be striped. The loads that follow are plain, so that the JIT can share
   * them between a redirect that misses and the settle in front of the add that it falls back on.
   */
  @ForceInline
  static boolean isInUse() {
    // Elsewhere a volatile read must come first, to order the plain ones.
    return (STRONGLY_ORDERED || TABLE.all != null) && TABLE.inUse;
  }

  /** Whether some word of the object with this header may be striped. */
  @ForceInline
  static boolean mayHold(long header) {
    return !Headers.showsHash(header)
        || BUCKETS[Headers.hashBits(header) & (BUCKET_COUNT - 1)] != null;
  }

  /** The cell in the first slot that {@link Ownership} would try. It may be anyone's. */
  @ForceInline
  static OwnedCell firstCell(long header, long threadId) {
    return SLOTS[(Headers.hashBits(header) + (int) threadId) & (SLOT_COUNT - 1)];
  }

  private static boolean isX86() {
    String processor = System.getProperty("os.arch");
    return "amd64".equals(processor) || "x86_64".equals(processor);
  }
}
