package dev.uncontend.cli;

import dev.uncontend.config.Patterns;

/** Reads the value of an option that takes patterns. */
public final class PatternOption {
  private PatternOption() {}

  public static Patterns parse(String option, String list) {
    if (list.contains(",")) {
      throw Failure.ofInput(option + ": separate patterns with ':', not ',', in '" + list + "'");
    }
    try {
      return Patterns.parse(list);
    } catch (IllegalArgumentException e) {
      throw Failure.ofInput(option + ": " + e.getMessage());
    }
  }
}
