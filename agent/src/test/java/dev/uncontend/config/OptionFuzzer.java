package dev.uncontend.config;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;

/** What must hold for any option text. Jazzer calls it, and so do the property tests. */
public final class OptionFuzzer {
  private OptionFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    check(new String(input, StandardCharsets.UTF_8));
  }

  /** The text is refused with a message that names an option, or gives options that make sense. */
  static void check(String text) {
    Options options;
    try {
      options = OptionParser.parse(text);
    } catch (IllegalArgumentException refusal) {
      String message = String.valueOf(refusal.getMessage());
      require(
          message.contains("'owned'")
              || Stream.of(Option.values())
                  .anyMatch(option -> message.contains("'" + option.key + "'")),
          message);
      return;
    }
    require(options.top >= 1 && options.sample >= 0, "counts are in range");
    for (long nanos : new long[] {options.delayNanos, options.durationNanos, options.everyNanos}) {
      require(nanos >= 0 && nanos < Long.MAX_VALUE / 8, "times can be added to the clock");
    }
    require(options.everyNanos == 0 || !options.out.isEmpty(), "every= has a file");
    require(!options.out.contains(""), "files have names");
    require(
        options.stripes() || (!options.force && options.updaters.isEmpty()),
        "nothing is striped unasked");
    for (Patterns patterns :
        List.of(options.include, options.exclude, options.stripe, options.updaters)) {
      require(
          !patterns.matches(text) || patterns.mayMatchEnding(text), "a match is never ruled out");
    }
  }

  private static void require(boolean holds, String what) {
    if (!holds) {
      throw new AssertionError(what);
    }
  }
}
