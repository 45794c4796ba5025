package dev.uncontend.bytecode;

import org.jspecify.annotations.Nullable;

/**
 * Prevents a retransformation while the heap is full. If one fails then, the JDK's native code
 * cannot allocate the exception that it wants to throw, and crashes the JVM.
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
