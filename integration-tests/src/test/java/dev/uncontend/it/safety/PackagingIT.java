package dev.uncontend.it.safety;

import static dev.uncontend.it.safety.Application.program;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.Jdk;
import dev.uncontend.it.support.JsonReport;
import dev.uncontend.it.support.Jvm;
import dev.uncontend.it.support.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;

/** The ways in which an application, and the agent, can be packed and loaded. */
@Tag("ci")
class PackagingIT {
  @TempDir Path directory;

  @Test
  void anApplicationOnTheModulePath() throws IOException {
    ClassWriter descriptor = new ClassWriter(0);
    descriptor.visit(Opcodes.V11, Opcodes.ACC_MODULE, "module-info", null, null, null);
    descriptor.visitModule("shop", 0, null).visitRequire("java.base", Opcodes.ACC_MANDATED, null);
    Path jar =
        new Jars()
            .addPackage("", Built.PROGRAMS, "com/example/safety")
            .add("module-info.class", descriptor.toByteArray())
            .writeJar(directory.resolve("shop.jar"));

    new Application(
            () -> Jvm.java("-p", jar.toString(), "-m", "shop/" + Application.PACKAGE + "Steady"))
        .assertUnharmed(Application.ALL_HITS);
  }

  @Test
  void anImageWithOnlyJavaBaseAndJavaInstrument() {
    Path image = directory.resolve("image");
    String[] link = {"--add-modules", "java.base,java.instrument", "--output", image.toString()};
    assertThat(ToolProvider.findFirst("jlink").orElseThrow().run(System.out, System.err, link))
        .isZero();
    Supplier<Jvm> steady = () -> program("Steady").on(new Jdk(image)).in(directory);

    Application application = new Application(steady);
    application.assertUnharmed(Application.ALL_HITS);

    Run run = steady.get().agent("quiet,jfr,out=%h.html,out=a.txt,out=a.collapsed").run();
    assertThat(Application.onlyMessage(application.alone(), run)).contains("jdk.jfr");
    assertThat(directory.toFile().list()).hasSize(4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain", "assertion"})
  void aLoaderThatDelegatesOnlyJavaClassesAndOffersNoResources(String kind) {
    new Application(() -> program("Islands", kind)).assertUnharmed(Application.ALL_HITS);
  }

  @Test
  void aLoaderThatHidesTheAgentsRuntimeKeepsItsClassesAsTheyAre() {
    JsonReport report =
        new Application(() -> program("Islands", "sandbox")).runUnharmed(Mode.STRIPE.options);

    Mode.PROFILE.assertFinds(report, Application.HITS);
    assertThat(report.json().texts("notes"))
        .anyMatch(note -> note.contains("safety.Hits could not be rewritten"));
  }

  @ParameterizedTest
  @EnumSource
  void theAgentFromARenamedJarInAPathWithSpacesAndGivenTwice(Mode mode) throws IOException {
    Path folder = Files.createDirectory(directory.resolve("my agents (100%) + more"));
    Path copy = Files.copy(Built.AGENT, folder.resolve("a b.jar"));
    Path first = folder.resolve("first.json");
    Path second = folder.resolve("second.json");

    Run run =
        program("Steady")
            .flags(
                "-javaagent:"
                    + copy
                    + "="
                    + mode.options
                    + ",out="
                    + first.toString().replace("%", "%%"))
            .agent("out=" + second.toString().replace("%", "%%"))
            .run();

    assertThat(Application.onlyMessage(program("Steady").run().succeeded(), run)).contains("twice");
    mode.assertFinds(JsonReport.read(first), Application.HITS);
    assertThat(second).doesNotExist();
  }

  @Test
  void aSecurityManagerThatDeniesTheAgentMakesItStepAside() {
    assumeTrue(Runtime.version().feature() < 24, "Java 24 has no security manager");
    Supplier<Jvm> steady = () -> program("Steady").flags("-Djava.security.manager");

    assertThat(
            Application.onlyMessage(
                steady.get().run().succeeded(), steady.get().agent("stripe").run()))
        .contains("access denied", "without the agent");
  }

  @Test
  void aSecurityManagerThatComesLaterLeavesAnAgentWithPermissionsWorking() throws IOException {
    assumeTrue(Runtime.version().feature() < 24, "Java 24 has no security manager");
    String grant = "grant codeBase \"%s\" { permission java.security.AllPermission; };\n";
    String install = "grant { permission java.lang.RuntimePermission \"setSecurityManager\"; };";
    Path policy =
        Files.writeString(
            directory.resolve("policy"), grant.formatted(Built.AGENT.toUri()) + install);

    new Application(
            () ->
                program("Guarded")
                    .flags("-Djava.security.manager=allow", "-Djava.security.policy=" + policy))
        .assertUnharmed(Application.ALL_HITS);
  }
}
