package dev.uncontend.it.safety;

import static dev.uncontend.it.safety.Application.program;

import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.Jvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/** Class files that today's javac, with its usual options, would not write. */
@Tag("ci")
class ClassFilesIT {
  private static final int LONGEST_METHOD = 65_535;

  @TempDir Path directory;

  @Test
  void aClassWithoutDebugInformation() throws IOException {
    String file = "com/example/safety/Hits.class";
    ClassWriter stripped = new ClassWriter(0);
    new ClassReader(Files.readAllBytes(Built.PROGRAMS.resolve(file)))
        .accept(stripped, ClassReader.SKIP_DEBUG);
    new Jars().add(file, stripped.toByteArray()).writeFolder(directory);

    new Application(
            () ->
                Jvm.java(Application.PACKAGE + "Steady")
                    .classPath(List.of(directory, Built.PROGRAMS)))
        .assertUnharmed(Application.ALL_HITS);
  }

  @Test
  void aJava5ClassWithASubroutineAndAMethodAtTheSizeLimit() throws IOException {
    Jars classes = new Jars();
    Generated old = new Generated(Opcodes.V1_5, "Old", 1);
    old.addTo(
        classes,
        10_000,
        code -> {
          Label subroutine = new Label();
          for (int i = 0; i < 20; i++) {
            code.visitJumpInsn(Opcodes.JSR, subroutine);
          }
          code.visitInsn(Opcodes.RETURN);
          code.visitLabel(subroutine);
          code.visitVarInsn(Opcodes.ASTORE, 1);
          old.add(code, 0);
          code.visitVarInsn(Opcodes.RET, 1);
        });
    Generated huge = new Generated(Opcodes.V11, "Huge", 1);
    huge.addTo(
        classes,
        30,
        code -> {
          // With the return, this fills the method to its last byte.
          for (int i = 0; i < (LONGEST_METHOD - 1) / 7; i++) {
            huge.add(code, 0);
          }
        });
    classes.writeFolder(directory);

    Application application =
        new Application(
            () ->
                program("Named", "generated.Old", "generated.Huge").classPath(List.of(directory)));
    application.assertUnharmed("generated.Old.count0", "generated.Huge.count0");
  }

  @Test
  void scalaClasses() throws IOException {
    Path source =
        Files.writeString(
            directory.resolve("Shop.scala"),
            """
            package shop
            import java.util.concurrent.atomic._

            object Stats { val hits = new AtomicLong }

            trait Metered {
              val calls = new AtomicInteger
              def meter(): Unit = calls.incrementAndGet()
            }

            class Shop extends Runnable with Metered {
              private val bytes = new AtomicLong
              def run(): Unit = for (_ <- 1 to 200000) {
                Stats.hits.incrementAndGet()
                meter()
                count(bytes)
              }
              private def count(counter: AtomicLong, delta: Long = 3): Unit = counter.addAndGet(delta)
              override def toString = s"${Stats.hits} $calls $bytes"
            }
            """);
    List<Path> scala = Built.jars("scala");
    Jvm.java("scala.tools.nsc.Main", "-usejavacp", "-d", directory.toString(), source.toString())
        .flags("-XX:TieredStopAtLevel=1")
        .classPath(scala)
        .run()
        .succeeded();

    new Application(
            () -> program("Named", "shop.Shop").classPath(List.of(directory)).classPath(scala))
        .assertUnharmed("shop.Stats$.hits", "shop.Shop.calls", "shop.Shop.bytes");
  }
}
