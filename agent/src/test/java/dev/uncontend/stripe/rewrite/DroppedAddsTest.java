package dev.uncontend.stripe.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.config.Patterns;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongUnaryOperator;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;

class DroppedAddsTest {
  private final ClassRewriter rewriter =
      new ClassRewriter(null, new UpdaterFields(Patterns.NONE), Patterns.NONE);
  private final Rewritten loader = new Rewritten(rewriter, DroppedAddsTest.class.getClassLoader());

  public static class Tally implements LongUnaryOperator {
    private final AtomicLong total = new AtomicLong();
    private final AtomicIntegerArray buckets = new AtomicIntegerArray(2);

    @Override
    public long applyAsLong(long times) {
      for (long i = 0; i < times; i++) {
        switch ((int) i % 3) {
          case 0 -> total.addAndGet(100);
          case 1 -> buckets.getAndDecrement(1);
          default -> total.incrementAndGet();
        }
      }
      return total.get() + buckets.get(1);
    }
  }

  /** The offset of each instruction in the class. */
  private static List<String> layoutOf(byte[] classFile) {
    List<String> layout = new ArrayList<>();
    new ClassReader(classFile) {
      @Override
      protected void readBytecodeInstructionOffset(int offset) {
        layout.add(String.valueOf(offset));
      }
    }.accept(new ClassNode(), 0);
    return layout;
  }

  @Test
  void noInstructionMovesAndTheResultStays() throws Exception {
    byte[] original = loader.bytesOf(Type.getInternalName(Tally.class));
    byte[] rewritten = loader.rewrite(Tally.class.getName());
    Object tally = loader.loadClass(Tally.class.getName()).getConstructor().newInstance();

    assertThat(layoutOf(rewritten)).isNotEmpty().isEqualTo(layoutOf(original));
    assertThat(rewriter.movedOffsets.mayInclude(Tally.class.getName())).isFalse();
    assertThat(((LongUnaryOperator) tally).applyAsLong(6)).isEqualTo(200);
  }

  @Test
  void aPopThatIsABranchTargetStays() {
    assertThat(rewrite(true, Opcodes.POP)).isNull();
    assertThat(rewrite(false, Opcodes.POP)).isNotNull();
  }

  @Test
  void aPopThatTakesAFurtherValueWithItStays() {
    assertThat(rewrite(false, Opcodes.POP2)).isNull();
  }

  /** A method that adds to an {@code AtomicInteger} above one other int on the stack. */
  private byte[] rewrite(boolean jumpsToPop, int pop) {
    String atomic = Type.getInternalName(AtomicInteger.class);
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    writer.visit(Opcodes.V11, Opcodes.ACC_PUBLIC, "Join", null, "java/lang/Object", null);
    MethodVisitor code =
        writer.visitMethod(Opcodes.ACC_STATIC, "add", "(L" + atomic + ";Z)V", null, null);
    Label join = new Label();
    code.visitInsn(Opcodes.ICONST_0);
    if (jumpsToPop) {
      code.visitVarInsn(Opcodes.ILOAD, 1);
      code.visitJumpInsn(Opcodes.IFEQ, join);
      code.visitInsn(Opcodes.POP);
    }
    code.visitVarInsn(Opcodes.ALOAD, 0);
    code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, atomic, "incrementAndGet", "()I", false);
    code.visitLabel(join);
    code.visitInsn(pop);
    code.visitInsn(Opcodes.RETURN);
    code.visitMaxs(0, 0);
    byte[] rewritten = rewriter.rewrite("Join", writer.toByteArray(), loader, true);
    assertThat(rewriter.failures.notes()).isEmpty();
    return rewritten;
  }
}
