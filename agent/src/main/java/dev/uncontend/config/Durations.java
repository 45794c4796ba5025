package dev.uncontend.config;

import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Reads times such as {@code 500ms}, {@code 30s}, {@code 1.5m} and {@code 2h}. */
public final class Durations {
  private static final Map<String, TimeUnit> UNITS =
      Map.of(
          "ms", TimeUnit.MILLISECONDS,
          "s", TimeUnit.SECONDS,
          "m", TimeUnit.MINUTES,
          "h", TimeUnit.HOURS);

  /** Longer than any run, yet short enough to add to {@link System#nanoTime} without overflow. */
  private static final long MAX_NANOS = TimeUnit.DAYS.toNanos(3650);

  private Durations() {}

  /**
   * Returns the time in nanoseconds.
   *
   * @throws IllegalArgumentException if the text is no such time
   */
  public static long parse(String text) {
    int end = 0;
    while (end < text.length() && "0123456789.".indexOf(text.charAt(end)) >= 0) {
      end++;
    }
    String number = text.substring(0, end);
    TimeUnit unit = UNITS.get(text.substring(end));
    if (unit == null
        || number.replace(".", "").isEmpty()
        || number.indexOf('.') != number.lastIndexOf('.')) {
      throw new IllegalArgumentException("'" + text + "' is not a time such as 500ms, 30s or 5m");
    }
    double nanos = Double.parseDouble(number) * (double) unit.toNanos(1);
    if (nanos > MAX_NANOS) {
      throw new IllegalArgumentException("'" + text + "' is more than ten years");
    }
    return Math.round(nanos);
  }
}
