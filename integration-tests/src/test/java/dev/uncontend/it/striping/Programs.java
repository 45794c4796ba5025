package dev.uncontend.it.striping;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.JsonReport;
import dev.uncontend.it.support.Jvm;
import dev.uncontend.it.support.Profile;

/** Starts the programs of this package. */
final class Programs {
  static final String PACKAGE = "com.example.striping.";
  static final String OPEN_ATOMICS =
      "--add-opens=java.base/java.util.concurrent.atomic=ALL-UNNAMED";

  private Programs() {}

  /** The program may read the real field of an atomic. */
  static Jvm named(String name, String... arguments) {
    return Jvm.program(PACKAGE + name, arguments).flags(OPEN_ATOMICS);
  }

  /** Profiles a program that checks itself, and prints "exact" if all is well. */
  static JsonReport exact(Jvm program, String... options) {
    Profile profile = program.profile(options);
    assertThat(profile.run().stdout().lines()).containsExactly("exact");
    return profile.report();
  }
}
