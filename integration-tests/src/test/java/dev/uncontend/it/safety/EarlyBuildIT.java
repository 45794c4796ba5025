package dev.uncontend.it.safety;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Cores;
import dev.uncontend.it.support.Jdk;
import dev.uncontend.it.support.JsonReport;
import dev.uncontend.it.support.Jvm;
import dev.uncontend.it.support.Profile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A JDK that is newer than the supported ones, where each part of the agent must prove itself. */
class EarlyBuildIT {
  private final Jdk jdk = Jdk.assumeEarlyBuild();

  @Test
  void theApplicationIsUnharmedAndItsCountersAreStriped() {
    String[] verifyAll = {"-XX:+UnlockDiagnosticVMOptions", "-XX:+BytecodeVerificationLocal"};

    new Application(() -> Application.program("Steady").on(jdk).flags(verifyAll))
        .assertUnharmed(Application.ALL_HITS);
  }

  @Test
  void staticFieldsAreNamedAndReached() {
    JsonReport report =
        new Application(() -> Application.program("Statics").on(jdk))
            .runUnharmed(Mode.STRIPE.options);

    assertThat(report.hotspot(Application.PACKAGE + "Statics.handled").count("operations"))
        .isGreaterThan(50_000);
    assertThat(report.striped()).contains(Application.PACKAGE + "Statics.counted");
  }

  @Test
  void everyViewOfAStripedCounterIsExact() {
    Cores.assumeTwo();
    Profile profile =
        Jvm.program("com.example.striping.Exactness").on(jdk).profile(Mode.STRIPE.options);

    assertThat(profile.run().stdout().lines()).containsExactly("exact");
    assertThat(profile.report().striped()).contains("com.example.striping.Copies.plain");
    assertThat(profile.report().json().texts("notes"))
        .noneMatch(note -> note.contains("self-test"));
  }

  @Test
  void aHandleOfAnArrayOfReferencesIsCountedOnce(@TempDir Path folder) throws IOException {
    compile(
        folder,
        """
        import java.lang.invoke.*;
        import java.util.concurrent.atomic.*;

        public class Main {
          static final VarHandle ELEMENT = MethodHandles.arrayElementVarHandle(String[].class);
          static final String[] NAMES = new String[1];
          static final AtomicReferenceArray<String> WRAPPED = new AtomicReferenceArray<>(1);

          public static void main(String[] args) {
            for (int i = 0; i < 50; i++) {
              ELEMENT.setVolatile(NAMES, 0, "a");
              ELEMENT.compareAndSet(NAMES, 0, "a", "b");
              ELEMENT.getAndSet(NAMES, 0, "c");
              WRAPPED.set(0, "a");
            }
          }
        }
        """);

    JsonReport report = main(folder).profile("sample=1").report();

    assertThat(report.hotspot("Main.NAMES").count("operations")).isEqualTo(150);
    assertThat(report.hotspot("Main.WRAPPED").count("operations")).isEqualTo(50);
    assertThat(report.json().texts("notes"))
        .anyMatch(note -> note.contains("to a long[] or an int[] were not seen"));
  }

  /** Such a field holds the value object's own fields, so reading a reference there is wrong. */
  @Test
  void aCounterInAFlattenedFieldIsStriped(@TempDir Path folder) throws IOException {
    compile(
        folder,
        """
        import java.util.concurrent.atomic.AtomicLong;

        public class Main {
          value record Meter(AtomicLong count) {}

          Meter meter = new Meter(new AtomicLong());
          AtomicLong direct = new AtomicLong();

          void mark() {
            meter.count().incrementAndGet();
          }

          void hit() {
            direct.incrementAndGet();
          }

          public static void main(String[] args) {
            Main main = new Main();
            for (int i = 0; i < 200_000; i++) {
              main.mark();
              main.hit();
            }
            System.out.println(main.meter.count() + " " + main.direct);
          }
        }
        """);

    JsonReport report = new Application(() -> main(folder)).runUnharmed(Mode.STRIPE.options);

    assertThat(report.striped()).containsExactlyInAnyOrder("Main.direct", "Main$Meter.count");
  }

  private void compile(Path folder, String source) throws IOException {
    Path file = Files.writeString(folder.resolve("Main.java"), source);
    jdk.run("javac", "--enable-preview", "--release", "" + jdk.version(), file.toString())
        .succeeded();
  }

  private Jvm main(Path folder) {
    return Jvm.java("Main").flags("--enable-preview").classPath(List.of(folder)).on(jdk);
  }
}
