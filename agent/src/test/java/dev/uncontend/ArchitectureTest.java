package dev.uncontend;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Data flows one way, and the application's JVM loads nothing that it could notice. */
class ArchitectureTest {
  private static final String OWN = "dev.uncontend.";
  private static final JavaClasses AGENT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.uncontend");

  @ParameterizedTest(name = "{0} may import {1}")
  @CsvSource({
    "boot,        boot,",
    "build,       build,                               org.objectweb.asm",
    "model,       model,",
    "config,      config,",
    "classfile,   classfile,                           org.objectweb.asm",
    "runtime..,     runtime.. adders.exact,",
    "weave,       weave runtime.. config model classfile, org.objectweb.asm net.bytebuddy",
    "stripe.rewrite, stripe.rewrite runtime.. config model classfile, org.objectweb.asm",
    "naming,      naming model classfile,              org.objectweb.asm",
    "collect,     collect runtime.. adders.exact naming analysis model config,",
    "analysis,    analysis model config,",
    "report,      report report.common report.text report.html report.json report.collapsed model,",
    "report.common,    report.common model,",
    "report.text,      report.text report.common model,",
    "report.html,      report.html report.common model,",
    "report.json,      report.json report.common model,",
    "report.collapsed, report.collapsed report.common model,",
    "report.read, report.read report model,            com.fasterxml.jackson.core",
    "session,     session runtime.. stripe.. weave naming classfile collect report report.common model config,",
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
        .resideInAPackage(OWN + "runtime..")
        .should()
        .dependOnClassesThat()
        .haveSimpleNameContaining("ThreadLocal")
        .check(AGENT);
  }
}
