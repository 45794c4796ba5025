package dev.uncontend.it.safety;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.Jdk;
import dev.uncontend.it.support.JsonReport;
import dev.uncontend.it.support.Jvm;
import dev.uncontend.it.support.LibraryCase;
import dev.uncontend.it.support.Profile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Whole frameworks, and applications that bring the agent's own libraries. */
@Tag("ci")
class FrameworksIT {
  private static final String COUNTER = "com.yammer.metrics.core.Counter.count";

  /** Tomcat's checks for leaks need these, and warn without them. */
  private static final String[] TOMCAT_FLAGS = {
    "--add-opens=java.base/java.io=ALL-UNNAMED",
    "--add-opens=java.base/java.lang=ALL-UNNAMED",
    "--add-opens=java.rmi/sun.rmi.transport=ALL-UNNAMED",
    "-Dsun.io.useCanonCaches=false"
  };

  @TempDir Path directory;

  @Test
  void aSpringBootFatJarWithItsHotspotInANestedJar() throws IOException {
    String manifest =
        """
        Manifest-Version: 1.0
        Main-Class: org.springframework.boot.loader.launch.JarLauncher
        Start-Class: com.example.company.BootShop
        """;
    Jars fat =
        new Jars()
            .addAll(Built.jars("spring-boot-loader").get(0))
            .add(JarFile.MANIFEST_NAME, manifest.getBytes(StandardCharsets.UTF_8))
            .addPackage("BOOT-INF/classes/", Built.COMPANY, "com/example/company")
            .addPackage("BOOT-INF/classes/", Built.PROGRAMS, "com/example/safety");
    for (Path library : Built.jars("spring-boot", "yammer-meter")) {
      fat.add("BOOT-INF/lib/" + library.getFileName(), Files.readAllBytes(library));
    }
    Path jar = fat.writeJar(directory.resolve("shop.jar"));
    Application application = new Application(() -> Jvm.java("-jar", jar.toString()));

    assertThat(application.alone().count("items")).isEqualTo(5_000_000);
    for (Mode mode : Mode.values()) {
      JsonReport report = application.runAfterBusyStart(mode);
      mode.assertFinds(report, COUNTER);
      assertThat(report.hotspot(COUNTER).text("jar")).isEqualTo("metrics-core-2.2.0.jar");
      assertThat(report.json().texts("notes")).noneMatch(note -> note.contains("rewritten"));
    }
  }

  @ParameterizedTest
  @MethodSource("dev.uncontend.it.support.Jdk#oldestAndNewest")
  void theTomcatCase(Jdk jdk) {
    for (Mode mode : Mode.values()) {
      Profile profile =
          LibraryCase.APP_TOMCAT.jvm(2, 1000).on(jdk).flags(TOMCAT_FLAGS).profile(mode.options);

      assertThat(profile.run().value("result")).isEqualTo(LibraryCase.APP_TOMCAT.result(2, 1000));
      assertThat(profile.run().stderr()).isEmpty();
      assertThat(mode == Mode.STRIPE ? profile.report().striped() : profile.report().names())
          .anyMatch(name -> name.startsWith("com.alibaba.druid."));
    }
  }

  @Test
  void aWebApplicationsLoaderIsCollectedAfterUndeploy() throws IOException {
    new Jars()
        .addPackage("WEB-INF/classes/", Built.COMPANY, "com/example/company")
        .addPackage("WEB-INF/classes/", Built.PROGRAMS, "com/example/safety")
        .writeFolder(directory);
    Application application =
        new Application(
            () ->
                Jvm.company("Redeploy", directory.toString())
                    .flags(TOMCAT_FLAGS)
                    .classPath(Built.jars("app-tomcat")));

    assertThat(application.alone().stdout())
        .contains("WebappClassLoader", "collected=true")
        .doesNotContain("collected=false");
    application.assertUnharmedAfterBusyStart(Application.ALL_HITS);
  }

  @Test
  void anApplicationWithItsOwnOlderByteBuddyAndAsm() {
    Application application =
        new Application(() -> Jvm.company("OldTools").classPath(Built.jars("old-tools")));

    assertThat(application.alone().stdout()).contains("byte-buddy-1.12.19.jar", "asm-5.0.4.jar");
    application.assertUnharmedAfterBusyStart(Application.ALL_HITS);
  }
}
