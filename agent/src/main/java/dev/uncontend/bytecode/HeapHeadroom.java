package dev.uncontend.bytecode;

import org.jspecify.annotations.Nullable;

/**
 * Keeps retransformations away from a full heap. One that fails there leaves the JDK's native code
 * with no exception to throw, and that crashes the JVM.
 */
public final class HeapHeadroom {
  private static final int CHUNKS = 16;
  private static final int CHUNK_BYTES = 64 << 10;

  /** Makes the chunks escape, so that the JIT really allocates them. */
  @SuppressWarnings("UnusedVariable")
  private static volatile byte @Nullable [][] held;

  private HeapHeadroom() {}

  /** Throws {@link OutOfMemoryError} unless a megabyte is free. */
  public static void require() {
    held = new byte[CHUNKS][CHUNK_BYTES];
    held = null;
  }
}
