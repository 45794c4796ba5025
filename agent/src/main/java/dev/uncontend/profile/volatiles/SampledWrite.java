package dev.uncontend.profile.volatiles;

import dev.uncontend.bytecode.Bytecodes;
import dev.uncontend.bytecode.Hierarchy;
import dev.uncontend.bytecode.StackMapFrame;
import dev.uncontend.profile.sample.runtime.Volatiles;
import java.util.List;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;

/**
 * A write to a volatile field with a call of the sampling hook in front of it. The original write
 * could throw only a {@code NullPointerException}, and not even a {@code StackOverflowError}, so
 * whatever the hook throws is suppressed. Entering a handler clears the operand stack, so that is
 * saved in local variables first.
 *
 * <pre>
 *     if the object is null: the original write, which throws what it always did
 *     save the operand stack
 *     try:
 *         Volatiles.writing(the word)
 *     the original write
 *     restore the rest of the operand stack
 * </pre>
 */
final class SampledWrite extends FieldInsnNode {
  static final int MAX_ADDED_STACK = 4;

  private static final String VOLATILES = Type.getInternalName(Volatiles.class);

  /**
   * Linking the call of the hook runs a class loader, which may throw anything. So the handler
   * catches everything but the {@code ThreadDeath} of {@code Thread.stop}.
   */
  private static final List<String> SUPPRESSED =
      List.of("java/lang/VirtualMachineError", "java/lang/LinkageError", "java/lang/Exception");

  final Hierarchy.Field field;

  private final FieldInsnNode original;
  private final LabelNode start = new LabelNode();
  private final LabelNode end = new LabelNode();
  private final LabelNode handler = new LabelNode();

  private int number;

  /**
   * The types on the operand stack, bottom first. The last are the object, if any, and the value.
   */
  private final Type[] stack;

  /** The local variable that saves each operand, followed by the first unused slot. */
  private final int[] slots;

  SampledWrite(
      FieldInsnNode original, Hierarchy.Field field, Frame<BasicValue> frame, int freeSlot) {
    super(original.getOpcode(), original.owner, original.name, original.desc);
    this.original = original;
    this.field = field;
    this.stack = new Type[frame.getStackSize()];
    this.slots = new int[stack.length + 1];
    slots[0] = freeSlot;
    for (int i = 0; i < stack.length; i++) {
      stack[i] = frame.getStack(i).getType();
      slots[i + 1] = slots[i] + stack[i].getSize();
    }
  }

  int maxAddedBytes() {
    return 80 + 13 * stack.length;
  }

  void replaceOriginalIn(MethodNode method) {
    number = FieldNumbers.of(field.declarer.name.replace('/', '.'), field.node);
    method.instructions.set(original, this);
    method.maxLocals = Math.max(method.maxLocals, slots[stack.length]);
    for (String thrown : SUPPRESSED) {
      // It must come before the method's own handlers, since the JVM takes the first that fits.
      method.tryCatchBlocks.add(0, new TryCatchBlockNode(start, end, handler, thrown));
    }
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
    StackMapFrame saved = StackMapFrame.now(code);
    sample(saved, code);
    for (int i = below; i <= value; i++) {
      move(Opcodes.ILOAD, i, code);
    }
    super.accept(code);
    for (int i = 0; i <= value; i++) {
      if (i < below) {
        move(Opcodes.ILOAD, i, code);
      }
      if (Bytecodes.isReference(stack[i])) {
        // The slot is cleared, or an interpreted frame would keep the object alive.
        code.visitInsn(Opcodes.ACONST_NULL);
        move(Opcodes.ISTORE, i, code);
      }
    }
  }

  private void move(int opcode, int operand, MethodVisitor code) {
    code.visitVarInsn(stack[operand].getOpcode(opcode), slots[operand]);
  }

  /**
   * This runs before the object is saved, so that the JVM's message names the original variable.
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

  private void sample(StackMapFrame saved, MethodVisitor code) {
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
    saved.writeAtHandler(handler.getLabel());
    code.visitInsn(Opcodes.POP);
    saved.writeAt(write);
  }

  private boolean isStatic() {
    return getOpcode() == Opcodes.PUTSTATIC;
  }
}
