package dev.uncontend.it.safety;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.JsonReport;
import dev.uncontend.it.support.Jvm;
import dev.uncontend.it.support.Profile;
import dev.uncontend.it.support.Run;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/**
 * What the agent adds to a run of {@code Pressure}. The heap is the difference between the most
 * that a full collection left behind with the agent and without it.
 */
record Footprint(long bytes, long millis, long millisAlone, JsonReport report) {
  private static final long MOST_BYTES = 32 << 20;
  private static final int SITES_PER_CLASS = 100;

  static List<Footprint> ofShortLivedAtomics(int atomics) {
    return measure("atomics", atomics, List.of(), "");
  }

  /** Every site is sampled, and has a line of its own. */
  static List<Footprint> ofCallSites(int sites, int sitesPerField) throws IOException {
    Jars classes = new Jars();
    for (int i = 0; i < sites / SITES_PER_CLASS; i++) {
      Generated generated =
          new Generated(Opcodes.V11, "Sites" + i, SITES_PER_CLASS / sitesPerField);
      generated.addTo(
          classes,
          1,
          code -> {
            for (int site = 0; site < SITES_PER_CLASS; site++) {
              Label line = new Label();
              code.visitLabel(line);
              code.visitLineNumber(site + 1, line);
              generated.add(code, site / sitesPerField);
            }
          });
    }
    Path jar = classes.writeJar(Built.scratch().resolve("sites.jar"));
    return measure("classes", sites / SITES_PER_CLASS, List.of(jar), ",sample=1");
  }

  static List<Footprint> ofSoak(int seconds) {
    return measure("seconds", seconds, List.of(), ",every=5s");
  }

  /** One footprint for each mode, having checked the bound, the result and the known hotspot. */
  private static List<Footprint> measure(String kind, int size, List<Path> jars, String options) {
    Supplier<Jvm> jvm =
        () ->
            Application.program("Pressure", kind, Integer.toString(size))
                .classPath(jars)
                .flags("-XX:+UseSerialGC", "-XX:MarkSweepDeadRatio=0", "-XX:-UseTLAB")
                .limit(Duration.ofMinutes(30));
    Run alone = jvm.get().run().succeeded();
    List<Footprint> footprints = new ArrayList<>();
    for (Mode mode : Mode.values()) {
      Profile profile =
          jvm.get()
              .flags(Jvm.RAW_FIELDS, "-Dforced=" + (mode == Mode.STRIPE))
              .profile(mode.options + options);
      Run run = profile.run();
      Footprint footprint =
          new Footprint(
              run.count("retained") - alone.count("retained"),
              run.count("millis"),
              alone.count("millis"),
              profile.report());
      System.out.printf("%,d %s, %s: %s%n", size, kind, mode, footprint);

      assertThat(run.value("count")).isEqualTo(alone.value("count"));
      assertThat(run.stderr()).isEmpty();
      assertThat(footprint.bytes).isBetween(1L, MOST_BYTES);
      mode.assertFinds(profile.report(), Application.HITS);
      footprints.add(footprint);
    }
    return footprints;
  }

  List<String> notes() {
    return report.json().texts("notes");
  }

  @Override
  public String toString() {
    return "%.1f MB, %d ms (%d ms with no agent)".formatted(bytes / 1048576.0, millis, millisAlone);
  }
}
