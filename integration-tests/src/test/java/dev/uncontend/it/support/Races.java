package dev.uncontend.it.support;

import java.nio.file.Path;
import java.util.Collection;

/** Runs programs whose races go on until the agent has repaired their fields. */
public final class Races {
  private Races() {}

  /** Profiles a program that names the fields of each race itself. */
  public static Profile awaitingRepairs(Jvm program, String... options) {
    Path metrics = Built.scratch().resolve("repairs.prom");
    String all = String.join(",", options);
    return program
        .flags("-Drepairs=" + metrics, "-Dupdaters=" + all.contains("updaters="))
        .profile(all, "out=" + metrics, "every=100ms");
  }

  /** Profiles a library's driver, whose race waits for these fields. */
  public static Profile awaitingRepairs(Jvm driver, Collection<String> fields, String options) {
    return awaitingRepairs(driver.flags("-Dawaited=" + String.join(":", fields)), options);
  }
}
