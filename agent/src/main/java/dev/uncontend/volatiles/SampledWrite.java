package dev.uncontend.volatiles;

import dev.uncontend.classfile.Bytecode;
import dev.uncontend.classfile.StackMapFrame;
import dev.uncontend.runtime.sample.Volatiles;
import dev.uncontend.runtime.stripe.Skips;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/**
 * A write to a volatile field, as it is rewritten. The write alone could throw nothing but a {@code
 * NullPointerException}, not even at the end of the stack, so whatever the hooks throw is
 * suppressed. A handler empties the operand stack, which therefore waits in local variables. The
 * lines marked with a star are there only under {@code stripe}.
 *
 * <pre>
 *     if the object is null: the original write, which throws what it always did
 *     put the operand stack aside
 *     try:
 *   *     if Skips.isOn(the word):
 *   *         Skips.fence()
 *   *         if the field holds the value's very bits: Volatiles.skipped(the word), and skip the write
 *         Volatiles.writing(the word)
 *     the original write
 *     take the rest of the operand stack back
 * </pre>
 */
final class SampledWrite extends FieldInsnNode {
  static final int MOST_ADDED_STACK = 4;

  private static final String VOLATILES = Type.getInternalName(Volatiles.class);
  private static final String SKIPS = Type.getInternalName(Skips.class);

  private final LabelNode start = new LabelNode();
  private final LabelNode end = new LabelNode();
  private final LabelNode handler = new LabelNode();

  private final int number;
  private final boolean maySkip;
  private final Type type;

  /** The operand stack from its bottom. It ends in the object, if there is one, and the value. */
  private final Type[] stack;

  /** The local variable of each operand, and then the first that is not needed. */
  private final int[] slots;

  SampledWrite(FieldInsnNode original, Type[] stack, int number, int freeSlot, boolean maySkip) {
    super(original.getOpcode(), original.owner, original.name, original.desc);
    this.number = number;
    this.maySkip = maySkip;
    this.type = Type.getType(original.desc);
    this.stack = stack;
    this.slots = new int[stack.length + 1];
    slots[0] = freeSlot;
    for (int i = 0; i < stack.length; i++) {
      slots[i + 1] = slots[i] + stack[i].getSize();
    }
  }

  static int mostAddedBytes(Type[] stack) {
    return 80 + 13 * stack.length;
  }

  /** They must come before the method's own handlers, since the first that fits is taken. */
  List<TryCatchBlockNode> handlers() {
    List<TryCatchBlockNode> handlers = new ArrayList<>();
    for (String thrown : Bytecode.SUPPRESSED) {
      handlers.add(new TryCatchBlockNode(start, end, handler, thrown));
    }
    return handlers;
  }

  int maxLocals() {
    return slots[stack.length];
  }

  @Override
  public void accept(MethodVisitor code) {
    int value = stack.length - 1;
    int below = isStatic() ? value : value - 1;
    move(Opcodes.ISTORE, value, code);
    if (!isStatic()) {
      throwIfNull(code);
    }
    for (int i = value - 1; i >= 0; i--) {
      move(Opcodes.ISTORE, i, code);
    }
    StackMapFrame aside = StackMapFrame.now(code);
    Label done = new Label();
    sample(aside, done, code);
    for (int i = below; i <= value; i++) {
      move(Opcodes.ILOAD, i, code);
    }
    super.accept(code);
    aside.writeAt(done);
    // The next instruction may have a frame of its own, and two cannot share an offset.
    code.visitInsn(Opcodes.NOP);
    for (int i = 0; i <= value; i++) {
      if (i < below) {
        move(Opcodes.ILOAD, i, code);
      }
      if (Bytecode.isReference(stack[i])) {
        // An interpreted frame would keep the object alive.
        code.visitInsn(Opcodes.ACONST_NULL);
        move(Opcodes.ISTORE, i, code);
      }
    }
  }

  private void move(int opcode, int operand, MethodVisitor code) {
    code.visitVarInsn(stack[operand].getOpcode(opcode), slots[operand]);
  }

  /**
   * The object is still where the program put it, so the JVM's message names the right variable.
   */
  private void throwIfNull(MethodVisitor code) {
    StackMapFrame before = StackMapFrame.now(code);
    Label notNull = new Label();
    code.visitInsn(Opcodes.DUP);
    code.visitJumpInsn(Opcodes.IFNONNULL, notNull);
    move(Opcodes.ILOAD, stack.length - 1, code);
    super.accept(code);
    code.visitInsn(Opcodes.ACONST_NULL);
    code.visitInsn(Opcodes.ATHROW);
    before.writeAt(notNull);
  }

  /** Falls through if the write is to be made, which is never wrong. */
  private void sample(StackMapFrame aside, Label skipped, MethodVisitor code) {
    code.visitLabel(start.getLabel());
    if (maySkip) {
      skipIfUnchanged(aside, skipped, code);
    }
    callHook("writing", code);
    code.visitLabel(end.getLabel());
    Label write = new Label();
    code.visitJumpInsn(Opcodes.GOTO, write);
    aside.writeAtHandler(handler.getLabel());
    code.visitInsn(Opcodes.POP);
    aside.writeAt(write);
  }

  private void skipIfUnchanged(StackMapFrame aside, Label skipped, MethodVisitor code) {
    Label differs = new Label();
    loadWord(code);
    code.visitInsn(Opcodes.I2L);
    code.visitMethodInsn(Opcodes.INVOKESTATIC, SKIPS, "isOn", "(Ljava/lang/Object;J)Z", false);
    code.visitJumpInsn(Opcodes.IFEQ, differs);
    code.visitMethodInsn(Opcodes.INVOKESTATIC, SKIPS, "fence", "()V", false);
    if (!isStatic()) {
      move(Opcodes.ILOAD, stack.length - 2, code);
    }
    code.visitFieldInsn(isStatic() ? Opcodes.GETSTATIC : Opcodes.GETFIELD, owner, name, desc);
    toBits(code);
    move(Opcodes.ILOAD, stack.length - 1, code);
    toBits(code);
    Bytecode.jumpIfDifferent(code, type, differs);
    callHook("skipped", code);
    code.visitJumpInsn(Opcodes.GOTO, skipped);
    aside.writeAt(differs);
  }

  private boolean isStatic() {
    return getOpcode() == Opcodes.PUTSTATIC;
  }

  private void callHook(String hook, MethodVisitor code) {
    loadWord(code);
    code.visitMethodInsn(Opcodes.INVOKESTATIC, VOLATILES, hook, "(Ljava/lang/Object;I)V", false);
  }

  private void loadWord(MethodVisitor code) {
    if (isStatic()) {
      code.visitLdcInsn(Type.getObjectType(owner));
    } else {
      move(Opcodes.ILOAD, stack.length - 2, code);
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
