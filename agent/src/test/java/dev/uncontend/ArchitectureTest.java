package dev.uncontend;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Data flows one way, and the application's JVM loads nothing that it could notice. */
class ArchitectureTest {
  private static final String OWN = "dev.uncontend.";

  private static final JavaClasses AGENT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.uncontend");

  @ParameterizedTest(name = "{0} may import {1}")
  @CsvSource({
    "boot,      boot,",
    "build,     build model, org.objectweb.asm",
    "bounded,   bounded,",
    "worker,    worker runtime,",
    "model,     model,",
    "config,    config,",
    "bytecode,  bytecode, org.objectweb.asm",
    "runtime,   runtime adders.exact,",
    "profile.sample.runtime.., profile.sample.runtime.. runtime adders.exact,",
    "profile.sample,    profile.sample.. runtime bytecode model, org.objectweb.asm net.bytebuddy",
    "profile.volatiles, profile.volatiles profile.sample.runtime runtime bytecode config model, org.objectweb.asm",
    "naming,            naming runtime bytecode model, org.objectweb.asm",
    "profile.explain.., profile.explain.. naming bounded runtime bytecode model, org.objectweb.asm",
    "profile.decode,    profile.decode profile.explain.. naming profile.sample.runtime runtime model,",
    "profile.loss,      profile.loss profile.decode profile.explain profile.sample.runtime runtime analysis model,",
    "profile.machine,   profile.machine profile.loss bounded runtime model,",
    "profile.waits,     profile.waits profile.sample.runtime naming bounded runtime adders.exact model,",
    "profile.collect,   profile.. naming bounded runtime bytecode adders.exact analysis model config,",
    "stripe,         stripe.. naming bounded worker runtime bytecode adders.exact analysis model config, org.objectweb.asm",
    "stripe.runtime, stripe.runtime runtime adders.exact,",
    "stripe.rewrite, stripe.rewrite stripe.runtime runtime bytecode model config, org.objectweb.asm",
    "stripe.ledger,  stripe.ledger naming bounded worker runtime model,",
    "stripe.trial,   stripe.trial worker runtime analysis model,",
    "junit,       junit, org.junit net.bytebuddy.agent",
    "analysis,    analysis model config,",
    "report,      report report.common report.text report.html report.json report.collapsed report.prometheus model,",
    "report.common,    report.common report.advice model,",
    "report.advice,    report.advice report.common model,",
    "report.text,      report.text report.common report.advice model,",
    "report.html,      report.html report.common report.advice model,",
    "report.json,      report.json report.common model,",
    "report.collapsed, report.collapsed report.common model,",
    "report.prometheus, report.prometheus report.common model,",
    "report.read, report.read report model,            com.fasterxml.jackson.core",
    "session,     session worker runtime profile.. stripe.. naming bytecode analysis report report.common report.text report.prometheus model config,",
    "cli.., cli.. analysis report.. model config, picocli net.bytebuddy.agent com.sun"
  })
  void aPackageImportsOnlyItsOwnList(String name, String own, String libraries) {
    Stream<String> others =
        Stream.of(("java jdk org.jspecify " + (libraries == null ? "" : libraries)).split(" "));
    String[] allowed =
        Stream.concat(
                Stream.of(own.split(" ")).map(each -> OWN + each), others.map(each -> each + ".."))
            .toArray(String[]::new);
    classes()
        .that()
        .resideInAPackage(OWN + name)
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(allowed)
        .check(AGENT);
  }

  @ParameterizedTest
  @CsvSource({"stripe, profile", "profile, stripe"})
  void stripingAndProfilingImportNothingOfEachOther(String one, String other) {
    noClasses()
        .that()
        .resideInAPackage(OWN + one + "..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage(OWN + other + "..")
        .check(AGENT);
  }

  @Test
  void whatMovesIntoJavaBaseNeedsNothingThatStaysBehind() {
    classes()
        .that()
        .resideInAPackage(OWN + ".runtime")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            OWN + ".runtime..", OWN + "adders.exact", "java..", "jdk..", "org.jspecify..")
        .check(AGENT);
  }

  @Test
  void oneClassFollowsDataFlow() {
    classes()
        .that()
        .areAssignableTo(org.objectweb.asm.tree.analysis.Interpreter.class)
        .should()
        .haveSimpleName("Flow")
        .check(AGENT);
  }

  @Test
  void nothingWakesLoggingOrJmxOrOpensAPort() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.util.logging..", "java.lang.management..", "javax.management..")
        .orShould()
        .dependOnClassesThat()
        .haveNameMatching("java\\..*Socket.*")
        .check(AGENT);
  }

  @Test
  void onlyTheCommandLineTouchesStdoutPropertiesOrTheExitCode() {
    noClasses()
        .that()
        .resideOutsideOfPackage(OWN + "cli..")
        .and()
        .doNotHaveFullyQualifiedName(OWN + "boot.Main")
        .should()
        .accessField(System.class, "out")
        .orShould()
        .callMethod(System.class, "setProperty", String.class, String.class)
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .check(AGENT);
  }

  @Test
  void theRuntimeUsesNoThreadLocal() {
    noClasses()
        .that()
        .resideInAPackage(OWN + ".runtime")
        .should()
        .dependOnClassesThat()
        .haveSimpleNameContaining("ThreadLocal")
        .check(AGENT);
  }

  @Test
  void theRuntimeTakesNoMonitorWhichAnUnmountedVirtualThreadCouldInherit() throws IOException {
    List<String> monitors = new ArrayList<>();
    for (JavaClass type : AGENT.that(JavaClass.Predicates.resideInAPackage(OWN + ".runtime"))) {
      ClassNode node = new ClassNode();
      new ClassReader(type.getName()).accept(node, 0);
      for (MethodNode method : node.methods) {
        if (Modifier.isSynchronized(method.access)
            || Stream.of(method.instructions.toArray())
                .anyMatch(each -> each.getOpcode() == Opcodes.MONITORENTER)) {
          monitors.add(type.getName() + "." + method.name);
        }
      }
    }
    assertThat(monitors).isEmpty();
  }

  @Test
  void everyPackageSaysWhatItIsFor() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
      assertThat(
              files
                  .filter(file -> file.toString().endsWith(".java"))
                  .map(Path::getParent)
                  .distinct())
          .isNotEmpty()
          .allSatisfy(folder -> assertThat(folder.resolve("package-info.java")).exists());
    }
  }
}
