package dev.uncontend.runtime.stripe;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Reads HotSpot's own count of the time that it has spent in safepoints. On busy cores a barrier's
 * caller waits milliseconds for the scheduler, while the other threads stop for a hundredth of
 * that.
 *
 * <p>The count is one of the performance counters that {@code jstat} shows. Their memory is a
 * header and then entries, each with its length and the offsets of its name and its value.
 */
final class SafepointClock {
  private static final byte[] NAME = "sun.rt.safepointTime\0".getBytes(StandardCharsets.US_ASCII);

  // Offsets in the header.
  private static final int FIRST_ENTRY = 24;
  private static final int ENTRY_COUNT = 28;

  // Offsets in an entry.
  private static final int NAME_OFFSET = 4;
  private static final int VALUE_OFFSET = 16;

  /** Null if the JVM keeps no such counter, or not in nanoseconds. */
  private @Nullable ByteBuffer counters;

  private int position;

  SafepointClock() {
    try {
      if ("Linux".equals(System.getProperty("os.name"))) {
        find(attach().order(ByteOrder.nativeOrder()));
      }
    } catch (ReflectiveOperationException | RuntimeException noCounters) {
      counters = null;
    }
    pausedNanos();
  }

  /** Always 0 if the JVM does not say. */
  long pausedNanos() {
    return counters == null ? 0 : counters.getLong(position);
  }

  /** Process 0 is this JVM, whose counters are in its own memory. */
  private static ByteBuffer attach() throws ReflectiveOperationException {
    Class<?> type = Class.forName("jdk.internal.perf.Perf");
    Object perf = type.getMethod("getPerf").invoke(null);
    try {
      return (ByteBuffer) type.getMethod("attach", int.class).invoke(perf, 0);
    } catch (NoSuchMethodException olderJdk) {
      return (ByteBuffer) type.getMethod("attach", int.class, String.class).invoke(perf, 0, "r");
    }
  }

  private void find(ByteBuffer memory) {
    int entry = memory.getInt(FIRST_ENTRY);
    for (int i = 0; i < memory.getInt(ENTRY_COUNT) && counters == null; i++) {
      int name = entry + memory.getInt(entry + NAME_OFFSET);
      int matched = 0;
      while (matched < NAME.length && memory.get(name + matched) == NAME[matched]) {
        matched++;
      }
      if (matched == NAME.length) {
        counters = memory;
        position = entry + memory.getInt(entry + VALUE_OFFSET);
      }
      entry += memory.getInt(entry);
    }
  }
}
