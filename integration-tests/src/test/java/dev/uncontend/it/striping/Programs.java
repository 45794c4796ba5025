package dev.uncontend.it.striping;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.JsonReport;
import dev.uncontend.it.support.Jvm;
import dev.uncontend.it.support.Profile;

/** Starts the programs of this package. */
final class Programs {
  static final String PACKAGE = "com.example.striping.";

  private Programs() {}

  /** The program may read the real field of an atomic. */
  static Jvm named(String name, String... arguments) {
    return Jvm.program(PACKAGE + name, arguments).flags(Jvm.RAW_FIELDS);
  }

  /** The adds to a field of this package that went to stripes. */
  static long redirected(JsonReport report, String field) {
    return report.striped().contains(PACKAGE + field)
        ? report.hotspot(PACKAGE + field).object("striping").count("operations")
        : 0;
  }

  /** Profiles a program that checks itself, and prints "exact" if all is well. */
  static JsonReport exact(Jvm program, String... options) {
    return exact(program.profile(options));
  }

  static JsonReport exact(Profile profile) {
    assertThat(profile.run().stdout().lines()).containsExactly("exact");
    return profile.report();
  }
}
