package dev.uncontend.it.safety;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.JsonReport;
import dev.uncontend.it.support.Jvm;
import dev.uncontend.it.support.Run;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** A program, and what it does with no agent. Any run of it under the agent must do the same. */
final class Application {
  static final String PACKAGE = "com.example.safety.";
  static final String HITS = PACKAGE + "Hits.count";
  static final String[] ALL_HITS = {HITS, PACKAGE + "Hits.balance", PACKAGE + "Hits.bytes"};

  private final Supplier<Jvm> jvm;
  private final String[] laterFlags;
  private final Run alone;

  /** The flags follow the agent's on the command line. */
  Application(Supplier<Jvm> jvm, String... laterFlags) {
    this.jvm = jvm;
    this.laterFlags = laterFlags;
    this.alone = jvm.get().flags(laterFlags).run().succeeded();
  }

  /** A program of {@code com.example.safety}. */
  static Jvm program(String name, String... arguments) {
    return Jvm.program(PACKAGE + name, arguments);
  }

  Run alone() {
    return alone;
  }

  /** Profiles and stripes it, and expects these fields in both reports. */
  void assertUnharmed(String... fields) {
    for (Mode mode : Mode.values()) {
      JsonReport report = runUnharmed(mode.options);
      for (String field : fields) {
        mode.assertFinds(report, field);
      }
    }
  }

  /** Like {@link #assertUnharmed}, for a program that needs {@link #runAfterBusyStart}. */
  void assertUnharmedAfterBusyStart(String... fields) {
    for (Mode mode : Mode.values()) {
      JsonReport report = runAfterBusyStart(mode);
      for (String field : fields) {
        mode.assertFinds(report, field);
      }
    }
  }

  /**
   * A few milliseconds of writes that follow the start of a framework can fall between the default
   * sampling windows. So the default run shows only that the program is unharmed, and the profile
   * comes from a further run at a fixed rate.
   */
  JsonReport runAfterBusyStart(Mode mode) {
    JsonReport report = runUnharmed(mode.options);
    return mode == Mode.PROFILE ? runUnharmed(mode.options + ",sample=1000") : report;
  }

  JsonReport runUnharmed(String options) {
    Path file = Built.scratch().resolve("report.json");
    assertSame(alone, jvm.get().agent(options, "out=" + file).flags(laterFlags).run());
    return JsonReport.read(file);
  }

  static void assertSame(Run alone, Run run) {
    assertSameResult(alone, run);
    assertThat(run.stderr()).as("%s", run).isEqualTo(alone.stderr());
  }

  /** Checks that the agent's one line is the only difference, and returns that line. */
  static String onlyMessage(Run alone, Run run) {
    assertSameResult(alone, run);
    List<String> added = new ArrayList<>(run.stderr().lines().toList());
    added.removeAll(alone.stderr().lines().toList());
    assertThat(added).as("%s", run).singleElement().asString().startsWith("uncontend: ");
    return added.get(0);
  }

  static void assertSameResult(Run alone, Run run) {
    assertThat(run.exitedWith(alone.exitCode()).stdout()).as("%s", run).isEqualTo(alone.stdout());
  }
}
