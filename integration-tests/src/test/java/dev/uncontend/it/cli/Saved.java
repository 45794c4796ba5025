package dev.uncontend.it.cli;

import dev.uncontend.it.support.Built;
import java.nio.file.Path;

/** Reports kept as test files. Every later release must go on reading them. */
final class Saved {
  private static final Path FOLDER =
      Built.ROOT.resolve("integration-tests/src/test/resources/reports");

  /** The sample app's profile, as release 0.1.0 wrote it. */
  static final Path FORMAT_1 = FOLDER.resolve("format-1.json");

  /** Made up, with only the required keys, and with names that look like markup. */
  static final Path AWKWARD_NAMES = FOLDER.resolve("awkward-names.json");

  private Saved() {}
}
