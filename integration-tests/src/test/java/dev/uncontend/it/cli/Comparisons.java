package dev.uncontend.it.cli;

import dev.uncontend.it.support.Jvm;

/** Builds {@code compare} commands. */
final class Comparisons {
  private Comparisons() {}

  static Jvm of(Jvm program, String... options) {
    return Jvm.commandLine("compare")
        .arguments(options)
        .arguments("--")
        .arguments(program.command().toArray(String[]::new));
  }
}
