package dev.uncontend.it.striping;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Jvm;
import dev.uncontend.it.support.Profile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Optimisers and other compilers let two paths share the {@code pop} that drops their results. */
class BranchTargetIT {
  private static final String NAME = "Branches";
  private static final String ATOMIC = "java/util/concurrent/atomic/AtomicLong";
  private static final String DESCRIPTOR = "L" + ATOMIC + ";";
  private static final List<String> FIELDS = List.of("jumping", "falling", "plain");

  @ParameterizedTest
  @ValueSource(ints = {Opcodes.V1_5, Opcodes.V11})
  void aPopThatIsABranchTargetStays(int version, @TempDir Path classes) throws IOException {
    Files.write(classes.resolve(NAME + ".class"), program(version));

    Profile profile = Jvm.java(NAME).classPath(List.of(classes)).profile("stripe,force,quiet");

    assertThat(profile.run().stdout().lines()).containsExactly("20", "10", "30");
    assertThat(profile.run().stderr()).isEmpty();
    assertThat(profile.report().striped()).containsExactly(NAME + ".plain");
  }

  private static byte[] program(int version) {
    ClassWriter writer =
        new ClassWriter(
            version < Opcodes.V1_6 ? ClassWriter.COMPUTE_MAXS : ClassWriter.COMPUTE_FRAMES);
    writer.visit(version, Opcodes.ACC_PUBLIC, NAME, null, "java/lang/Object", null);
    FIELDS.forEach(field -> writer.visitField(Opcodes.ACC_STATIC, field, DESCRIPTOR, null, null));
    writeHit(writer.visitMethod(Opcodes.ACC_STATIC, "hit", "(Z)V", null, null));
    writeMain(
        writer.visitMethod(
            Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC, "main", "([Ljava/lang/String;)V", null, null));
    return writer.toByteArray();
  }

  /** Adds to one of two counters, drops either result at one {@code pop}, and adds to the third. */
  private static void writeHit(MethodVisitor code) {
    Label otherwise = new Label();
    Label pop = new Label();
    code.visitVarInsn(Opcodes.ILOAD, 0);
    code.visitJumpInsn(Opcodes.IFEQ, otherwise);
    increment(code, "jumping");
    code.visitJumpInsn(Opcodes.GOTO, pop);
    code.visitLabel(otherwise);
    increment(code, "falling");
    code.visitLabel(pop);
    code.visitInsn(Opcodes.POP2);
    increment(code, "plain");
    code.visitInsn(Opcodes.POP2);
    code.visitInsn(Opcodes.RETURN);
    code.visitMaxs(0, 0);
  }

  private static void increment(MethodVisitor code, String field) {
    code.visitFieldInsn(Opcodes.GETSTATIC, NAME, field, DESCRIPTOR);
    code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, ATOMIC, "incrementAndGet", "()J", false);
  }

  private static void writeMain(MethodVisitor code) {
    for (String field : FIELDS) {
      code.visitTypeInsn(Opcodes.NEW, ATOMIC);
      code.visitInsn(Opcodes.DUP);
      code.visitMethodInsn(Opcodes.INVOKESPECIAL, ATOMIC, "<init>", "()V", false);
      code.visitFieldInsn(Opcodes.PUTSTATIC, NAME, field, DESCRIPTOR);
    }
    for (int call = 0; call < 30; call++) {
      code.visitInsn(call % 3 == 0 ? Opcodes.ICONST_0 : Opcodes.ICONST_1);
      code.visitMethodInsn(Opcodes.INVOKESTATIC, NAME, "hit", "(Z)V", false);
    }
    for (String field : FIELDS) {
      code.visitFieldInsn(Opcodes.GETSTATIC, "java/lang/System", "out", "Ljava/io/PrintStream;");
      code.visitFieldInsn(Opcodes.GETSTATIC, NAME, field, DESCRIPTOR);
      code.visitMethodInsn(
          Opcodes.INVOKEVIRTUAL, "java/io/PrintStream", "println", "(Ljava/lang/Object;)V", false);
    }
    code.visitInsn(Opcodes.RETURN);
    code.visitMaxs(0, 0);
  }
}
