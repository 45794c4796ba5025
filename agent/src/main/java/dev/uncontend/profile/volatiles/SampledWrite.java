package dev.uncontend.profile.volatiles;

import dev.uncontend.bytecode.Bytecodes;
import dev.uncontend.bytecode.StackMapFrame;
import dev.uncontend.profile.sample.runtime.Volatiles;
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
 * suppressed. A handler empties the operand stack, which therefore waits in local variables.
 *
 * <pre>
 *     if the object is null: the original write, which throws what it always did
 *     put the operand stack aside
 *     try:
 *         Volatiles.writing(the word)
 *     the original write
 *     take the rest of the operand stack back
 * </pre>
 */
final class SampledWrite extends FieldInsnNode {
  static final int MOST_ADDED_STACK = 4;

  private static final String VOLATILES = Type.getInternalName(Volatiles.class);

  private final LabelNode start = new LabelNode();
  private final LabelNode end = new LabelNode();
  private final LabelNode handler = new LabelNode();

  private final int number;

  /** The operand stack from its bottom. It ends in the object, if there is one, and the value. */
  private final Type[] stack;

  /** The local variable of each operand, and then the first that is not needed. */
  private final int[] slots;

  SampledWrite(FieldInsnNode original, Type[] stack, int number, int freeSlot) {
    super(original.getOpcode(), original.owner, original.name, original.desc);
    this.number = number;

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
    for (String thrown : Bytecodes.SUPPRESSED) {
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
    sample(aside, code);
    for (int i = below; i <= value; i++) {
      move(Opcodes.ILOAD, i, code);
    }
    super.accept(code);
    for (int i = 0; i <= value; i++) {
      if (i < below) {
        move(Opcodes.ILOAD, i, code);
      }
      if (Bytecodes.isReference(stack[i])) {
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

  private void sample(StackMapFrame aside, MethodVisitor code) {
    code.visitLabel(start.getLabel());
    if (isStatic()) {
      code.visitLdcInsn(Type.getObjectType(owner));
    } else {
      move(Opcodes.ILOAD, stack.length - 2, code);
    }
    code.visitIntInsn(Opcodes.SIPUSH, number);
    code.visitMethodInsn(
        Opcodes.INVOKESTATIC, VOLATILES, "writing", "(Ljava/lang/Object;I)V", false);
    code.visitLabel(end.getLabel());
    Label write = new Label();
    code.visitJumpInsn(Opcodes.GOTO, write);
    aside.writeAtHandler(handler.getLabel());
    code.visitInsn(Opcodes.POP);
    aside.writeAt(write);
  }

  private boolean isStatic() {
    return getOpcode() == Opcodes.PUTSTATIC;
  }
}
