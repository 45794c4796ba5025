package dev.uncontend.repair.owned.runtime;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Reads one of HotSpot's performance counters, which {@code jstat} shows. Their memory is a header
 * and then entries, each with its length and the offsets of its name and its value.
 */
final class PerfCounter {

  // Offsets in the header.
  private static final int FIRST_ENTRY = 24;
  private static final int ENTRY_COUNT = 28;

  // Offsets in an entry.
  private static final int NAME_OFFSET = 4;
  private static final int VALUE_OFFSET = 16;

  /** Null if the JVM keeps no such counter. */
  private @Nullable ByteBuffer counters;

  private int position;

  PerfCounter(String name) {
    try {
      find(
          attach().order(ByteOrder.nativeOrder()),
          name.concat("\0").getBytes(StandardCharsets.US_ASCII));
    } catch (ReflectiveOperationException | RuntimeException noCounters) {
      counters = null;
    }
  }

  /** Always 0 if the JVM does not say. */
  long value() {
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

  private void find(ByteBuffer memory, byte[] wanted) {
    int entry = memory.getInt(FIRST_ENTRY);
    for (int i = 0; i < memory.getInt(ENTRY_COUNT) && counters == null; i++) {
      int name = entry + memory.getInt(entry + NAME_OFFSET);
      int matched = 0;
      while (matched < wanted.length && memory.get(name + matched) == wanted[matched]) {
        matched++;
      }
      if (matched == wanted.length) {
        counters = memory;
        position = entry + memory.getInt(entry + VALUE_OFFSET);
      }
      entry += memory.getInt(entry);
    }
  }
}
