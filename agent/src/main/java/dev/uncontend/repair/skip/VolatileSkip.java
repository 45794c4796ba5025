package dev.uncontend.repair.skip;

import dev.uncontend.bytecode.Bytecodes;
import dev.uncontend.bytecode.StackMapFrame;
import dev.uncontend.profile.volatiles.SampledWrite;
import dev.uncontend.profile.volatiles.WriteGuard;
import dev.uncontend.repair.skip.runtime.Skips;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Begins a write to a volatile field with the test that lets it be left out; see {@link Skips}.
 *
 * <pre>
 * if Skips.isOn(the word):
 *     Skips.fence()
 *     if the field holds the value's very bits: Volatiles.skipped(the word), and skip the write
 * </pre>
 */
final class VolatileSkip implements WriteGuard {
  private static final String SKIPS = Type.getInternalName(Skips.class);

  @Override
  public void writeBefore(SampledWrite write, Label pastTheWrite, MethodVisitor code) {
    Type type = Type.getType(write.desc);
    StackMapFrame before = StackMapFrame.now(code);
    Label differs = new Label();
    write.loadWord(code);
    code.visitInsn(Opcodes.I2L);
    code.visitMethodInsn(Opcodes.INVOKESTATIC, SKIPS, "isOn", "(Ljava/lang/Object;J)Z", false);
    code.visitJumpInsn(Opcodes.IFEQ, differs);
    code.visitMethodInsn(Opcodes.INVOKESTATIC, SKIPS, "fence", "()V", false);
    write.loadOldValue(code);
    toBits(type, code);
    write.loadNewValue(code);
    toBits(type, code);
    Bytecodes.jumpIfDifferent(code, type, differs);
    write.callHook("skipped", code);
    code.visitJumpInsn(Opcodes.GOTO, pastTheWrite);
    before.writeAt(differs);
  }

  /** As numbers, the two zeros are equal, and a NaN differs from itself. */
  private static void toBits(Type type, MethodVisitor code) {
    if (type.getSort() == Type.DOUBLE) {
      code.visitMethodInsn(
          Opcodes.INVOKESTATIC, "java/lang/Double", "doubleToRawLongBits", "(D)J", false);
    } else if (type.getSort() == Type.FLOAT) {
      code.visitMethodInsn(
          Opcodes.INVOKESTATIC, "java/lang/Float", "floatToRawIntBits", "(F)I", false);
    }
  }
}
