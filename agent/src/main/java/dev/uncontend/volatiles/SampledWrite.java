package dev.uncontend.volatiles;

import dev.uncontend.classfile.Bytecode;
import dev.uncontend.classfile.StackMapFrame;
import dev.uncontend.runtime.sample.Volatiles;
import dev.uncontend.runtime.stripe.Skips;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.FieldInsnNode;

/**
 * A write to a volatile field, as it is rewritten. The object stays on the stack, so that the JVM
 * says of a null what it always did. The lines marked with a star are there only under {@code
 * stripe}.
 *
 * <pre>
 *     put the value aside
 *   * if Skips.isOn(the word):
 *   *     Skips.fence()
 *   *     if the field holds the value's very bits: Volatiles.skipped(the word), and skip the rest
 *     Volatiles.writing(the word)
 *     the original write
 * </pre>
 */
final class SampledWrite extends FieldInsnNode {
  static final int MOST_ADDED_BYTES = 64;
  static final int MOST_ADDED_STACK = 4;

  private static final String VOLATILES = Type.getInternalName(Volatiles.class);
  private static final String SKIPS = Type.getInternalName(Skips.class);

  private final int number;
  private final int slot;
  private final boolean maySkip;
  private final Type type;

  SampledWrite(FieldInsnNode original, int number, int freeSlot, boolean maySkip) {
    super(original.getOpcode(), original.owner, original.name, original.desc);
    this.number = number;
    this.slot = freeSlot;
    this.maySkip = maySkip;
    this.type = Type.getType(original.desc);
  }

  @Override
  public void accept(MethodVisitor code) {
    code.visitVarInsn(type.getOpcode(Opcodes.ISTORE), slot);
    Label end = new Label();
    if (maySkip) {
      skipIfUnchanged(end, code);
    }
    loadWord(code);
    code.visitMethodInsn(
        Opcodes.INVOKESTATIC, VOLATILES, "writing", "(Ljava/lang/Object;I)V", false);
    code.visitVarInsn(type.getOpcode(Opcodes.ILOAD), slot);
    super.accept(code);
    if (maySkip) {
      StackMapFrame.now(code).writeAt(end);
      // The next instruction may have a frame of its own, and two cannot share an offset.
      code.visitInsn(Opcodes.NOP);
    }
    if (Bytecode.isReference(type)) {
      // An interpreted frame would keep the value alive.
      code.visitInsn(Opcodes.ACONST_NULL);
      code.visitVarInsn(Opcodes.ASTORE, slot);
    }
  }

  private void skipIfUnchanged(Label end, MethodVisitor code) {
    StackMapFrame before = StackMapFrame.now(code);
    Label write = new Label();
    loadWord(code);
    code.visitInsn(Opcodes.I2L);
    code.visitMethodInsn(Opcodes.INVOKESTATIC, SKIPS, "isOn", "(Ljava/lang/Object;J)Z", false);
    code.visitJumpInsn(Opcodes.IFEQ, write);
    code.visitMethodInsn(Opcodes.INVOKESTATIC, SKIPS, "fence", "()V", false);
    if (!isStatic()) {
      code.visitInsn(Opcodes.DUP);
    }
    code.visitFieldInsn(isStatic() ? Opcodes.GETSTATIC : Opcodes.GETFIELD, owner, name, desc);
    toBits(code);
    code.visitVarInsn(type.getOpcode(Opcodes.ILOAD), slot);
    toBits(code);
    Bytecode.jumpIfDifferent(code, type, write);
    loadWord(code);
    code.visitMethodInsn(
        Opcodes.INVOKESTATIC, VOLATILES, "skipped", "(Ljava/lang/Object;I)V", false);
    if (!isStatic()) {
      code.visitInsn(Opcodes.POP);
    }
    code.visitJumpInsn(Opcodes.GOTO, end);
    before.writeAt(write);
  }

  private boolean isStatic() {
    return getOpcode() == Opcodes.PUTSTATIC;
  }

  private void loadWord(MethodVisitor code) {
    if (isStatic()) {
      code.visitLdcInsn(Type.getObjectType(owner));
    } else {
      code.visitInsn(Opcodes.DUP);
    }
    code.visitIntInsn(Opcodes.SIPUSH, number);
  }

  /** As numbers, the two zeros are equal, and a NaN differs from itself. */
  private void toBits(MethodVisitor code) {
    if (type.getSort() == Type.DOUBLE) {
      code.visitMethodInsn(
          Opcodes.INVOKESTATIC, "java/lang/Double", "doubleToRawLongBits", "(D)J", false);
    } else if (type.getSort() == Type.FLOAT) {
      code.visitMethodInsn(
          Opcodes.INVOKESTATIC, "java/lang/Float", "floatToRawIntBits", "(F)I", false);
    }
  }
}
