package dev.uncontend.it.jar;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.Jdk;
import dev.uncontend.it.support.Jvm;
import dev.uncontend.it.support.Profile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Striping reaches the classes that are loaded before {@code -javaagent} starts the agent. */
class PreloadedClassesIT {
  private static final String MAIN = "com.example.striping.Preloaded";
  private static final String NOTE = "before this agent started";

  private final Path folder = Built.scratch();
  private final Path jar = folder.resolve("preloaded.jar");

  /** An agent must be a jar, and an AOT cache takes classes only from jars. */
  @BeforeEach
  void packTheProgram() throws IOException {
    Path manifest = Files.writeString(folder.resolve("manifest"), "Premain-Class: " + MAIN + "\n");
    String[] arguments = {
      "cfm",
      jar.toString(),
      manifest.toString(),
      "-C",
      Built.PROGRAMS.toString(),
      "com/example/striping",
      "-C",
      Built.PROGRAMS.toString(),
      "com/example/threads"
    };
    assertThat(ToolProvider.findFirst("jar").orElseThrow().run(System.out, System.err, arguments))
        .isZero();
  }

  @Test
  void aClassFromAnAotCacheIsStriped() {
    Jdk jdk = Jdk.assume(25);
    String module = "--add-modules=java.instrument";
    program().on(jdk).flags(module, "-XX:AOTCacheOutput=app.aot").run().succeeded();

    assertStripes(program().on(jdk).flags(module, "-XX:AOTCache=app.aot", "-XX:AOTMode=on"));
  }

  @ParameterizedTest
  @MethodSource("dev.uncontend.it.support.Jdk#oldestAndNewest")
  void aClassThatAnEarlierAgentLoadedIsStriped(Jdk jdk) {
    assertStripes(program().on(jdk).flags("-javaagent:" + jar));
  }

  @Test
  void anUpdaterFieldThatSuchAClassUsesIsNotStriped() {
    String resets = "com.example.striping.RawResets";
    Profile profile =
        Jvm.java(resets, "preloaded", "after")
            .classPath(List.of(jar))
            .flags("-javaagent:" + jar + "=" + resets + "$Direct")
            .profile("stripe", "force", "updaters=*");

    assertThat(profile.report().striped()).containsExactly(resets + ".other");
    assertThat(profile.report().json().texts("notes"))
        .anyMatch(note -> note.startsWith(resets + ".count") && note.contains("$Direct"));
  }

  @Test
  void anOrdinaryStartFindsNoClassToRetransform() {
    Profile profile =
        program().flags("-Xlog:class+load:file=loaded.log").profile("stripe", "updaters=*");

    assertThat(profile.report().json().texts("notes")).noneMatch(note -> note.contains(NOTE));
    assertThat(folder.resolve("loaded.log")).content().doesNotContain("classfile.Retransformation");
  }

  private Jvm program() {
    return Jvm.java(MAIN).classPath(List.of(jar)).in(folder);
  }

  private static void assertStripes(Jvm jvm) {
    Profile profile = jvm.profile("stripe", "force", "updaters=*");

    assertThat(profile.run().stdout().lines())
        .containsExactly("main", "initialised", "hits=100000");
    assertThat(profile.report().striped()).containsExactly(MAIN + "$Counter.HITS");
    assertThat(profile.report().json().texts("notes")).anyMatch(note -> note.contains(NOTE));
  }
}
