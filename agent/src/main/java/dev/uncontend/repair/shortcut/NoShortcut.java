package dev.uncontend.repair.shortcut;

import org.jspecify.annotations.Nullable;

/** The method that a call would run does something other than return the result of one add. */
final class NoShortcut extends Exception {
  private static final long serialVersionUID = 1;

  NoShortcut() {
    super(null, null, false, false);
  }

  static void unless(boolean condition) throws NoShortcut {
    if (!condition) {
      throw new NoShortcut();
    }
  }

  static <T> T unlessPresent(@Nullable T value) throws NoShortcut {
    if (value == null) {
      throw new NoShortcut();
    }
    return value;
  }
}
