package dev.uncontend.it.safety;

import static dev.uncontend.it.safety.Application.program;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.Cores;
import dev.uncontend.it.support.Jdk;
import dev.uncontend.it.support.Json;
import dev.uncontend.it.support.JsonReport;
import dev.uncontend.it.support.Jvm;
import dev.uncontend.it.support.Profile;
import dev.uncontend.it.support.Run;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The JDK that runs the build, and each one that {@code uncontend.jdks} names. */
class JdksIT {
  private static final String SUPPORTED = "dev.uncontend.it.support.Jdk#supported";

  @ParameterizedTest
  @MethodSource(SUPPORTED)
  void aQuietAgentPrintsNothingAndItsBytecodePassesTheVerifier(Jdk jdk) {
    String[] verifyAll = {"-XX:+UnlockDiagnosticVMOptions", "-XX:+BytecodeVerificationLocal"};
    Application application = new Application(() -> program("Steady").on(jdk).flags(verifyAll));

    assertThat(application.alone().stderr()).isEmpty();
    application.assertUnharmed(Application.ALL_HITS);
  }

  @ParameterizedTest
  @MethodSource(SUPPORTED)
  void theApplicationKeepsItsOwnLogManagerAndSettings(Jdk jdk) {
    Application application = new Application(() -> program("Settings").on(jdk));

    assertThat(application.alone().value("manager")).isEqualTo("OwnLogManager");
    application.assertUnharmed(Application.HITS);
  }

  @ParameterizedTest
  @MethodSource("dev.uncontend.it.support.Jdk#oldestAndNewest")
  void namingAFieldLoadsNoClassOfTheApplication(Jdk jdk) {
    new Application(() -> program("MissingLibrary").on(jdk))
        .assertUnharmed(Application.PACKAGE + "MissingLibrary.count");
  }

  @ParameterizedTest
  @MethodSource(SUPPORTED)
  void staticFieldsAreNamedAndReachedThoughReflectionCannotListThem(Jdk jdk, @TempDir Path classes)
      throws IOException {
    Path file = Path.of("com/example/safety/Statics.class");
    Files.createDirectories(classes.resolve(file).getParent());
    Files.copy(Built.PROGRAMS.resolve(file), classes.resolve(file));
    String main = Application.PACKAGE + "Statics";
    Application application =
        new Application(() -> Jvm.java(main).classPath(List.of(classes)).on(jdk));

    JsonReport report = application.runUnharmed(Mode.STRIPE.options);

    assertThat(report.names()).contains(main + ".handled");
    assertThat(report.striped()).containsExactly(main + ".counted");
  }

  @Tag("ci")
  @ParameterizedTest
  @MethodSource(SUPPORTED)
  void realContentionIsFoundAndStriped(Jdk jdk) {
    Contention.assertFound(jdk, false);
    Contention.assertFound(jdk, true);
  }

  /** The JDK's atomics call one another differently from release to release. */
  @Tag("ci")
  @ParameterizedTest
  @ValueSource(strings = {"com.example.counting.EveryWrite", "com.example.naming.Shapes 20"})
  void everyJdkGivesTheSameNamesAndCounts(String command) {
    Map<String, List<Long>> expected = countsOn(Jdk.CURRENT, command);

    assertThat(expected).hasSizeGreaterThan(10);
    for (Jdk jdk : Jdk.supported()) {
      assertThat(countsOn(jdk, command)).as("%s", jdk).isEqualTo(expected);
    }
  }

  static Map<String, List<Long>> countsOn(Jdk jdk, String command) {
    Jvm jvm = Jvm.java(command.split(" ")).classPath(List.of(Built.PROGRAMS)).on(jdk);
    Map<String, List<Long>> counts = new TreeMap<>();
    for (Json hotspot : jvm.profile("sample=1", "include=com.example.*").report().hotspots()) {
      counts.put(
          hotspot.text("name"), List.of(hotspot.count("operations"), hotspot.count("casAttempts")));
    }
    return counts;
  }

  @Tag("ci")
  @ParameterizedTest
  @MethodSource("dev.uncontend.it.support.Jdk#oldestAndNewest")
  void everyViewOfAStripedCounterIsExact(Jdk jdk) {
    Cores.assumeTwo();
    Profile profile =
        Jvm.program("com.example.striping.Exactness").on(jdk).profile(Mode.STRIPE.options);

    assertThat(profile.run().stdout().lines()).containsExactly("exact");
    assertThat(profile.run().stderr()).isEmpty();
    assertThat(profile.report().striped())
        .contains("com.example.striping.Copies.plain", "com.example.striping.Account.balance");
  }

  @Test
  void onJava8TheAgentSaysSoAndStepsAside() {
    Jdk java8 = Jdk.assume(8);
    Supplier<Jvm> hello = () -> Jvm.program("com.example.java8.Hello", "3").on(java8);

    assertThat(Application.onlyMessage(hello.get().run(), hello.get().agent("stripe").run()))
        .contains("needs Java 11", "without the agent");
    assertThat(Jvm.commandLine("report").on(java8).run().exitedWith(2).stderr())
        .contains("needs Java 11");
  }

  @ParameterizedTest
  @EnumSource
  void onAJvmWithOtherAtomicsTheAgentSaysSoAndStepsAside(Mode mode, @TempDir Path patch)
      throws IOException {
    String file = "java/util/concurrent/atomic/AtomicLong.class";
    try (InputStream in = Object.class.getModule().getResourceAsStream(file)) {
      String original = new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
      Files.createDirectories(patch.resolve(file).getParent());
      // The constant that names the field, with its length in front.
      String renamed = original.replace("\0\5value", "\0\5other");
      Files.writeString(patch.resolve(file), renamed, StandardCharsets.ISO_8859_1);
    }
    Supplier<Jvm> steady = () -> program("Steady").flags("--patch-module=java.base=" + patch);

    Run alone = steady.get().run().succeeded();

    assertThat(Application.onlyMessage(alone, steady.get().agent(mode.options).run()))
        .contains("not recognised", "without the agent");
  }
}
