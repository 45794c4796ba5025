package dev.uncontend.repair.stripe.rewrite;

import dev.uncontend.bytecode.Bytecodes;
import dev.uncontend.bytecode.StackMapFrame;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * A call whose result is dropped, with a guard in front. Whenever the guard does not take the add,
 * the original instruction runs. The receiver stays on the stack, so that the JVM says of a null
 * what it always did.
 *
 * <pre>
 *     if the guard is on:
 *         put the arguments aside
 *         if the guard takes the add: skip the call
 *         take the arguments back
 *     the original call
 * </pre>
 */
public abstract class GuardedCall extends MethodInsnNode {
  /** The most slots that it adds to the operand stack. */
  static final int MOST_ADDED_STACK = 8;

  protected final Type[] arguments;

  /** The local variable of each argument, and then the first that is not needed. */
  private final int[] slots;

  /** Whether the instruction that drops the result has a frame already. */
  private final boolean endIsFramed;

  protected GuardedCall(MethodInsnNode original, int firstFreeSlot) {
    super(original.getOpcode(), original.owner, original.name, original.desc, original.itf);
    arguments = Type.getArgumentTypes(desc);
    slots = new int[arguments.length + 1];
    slots[0] = firstFreeSlot;
    for (int i = 0; i < arguments.length; i++) {
      slots[i + 1] = slots[i] + arguments[i].getSize();
    }
    AbstractInsnNode next = original.getNext();
    while (next.getOpcode() < 0 && !(next instanceof FrameNode)) {
      next = next.getNext();
    }
    endIsFramed = next instanceof FrameNode;
  }

  /** Jumps to the label if the guard is off. */
  protected abstract void testSwitch(MethodVisitor code, Label off);

  /**
   * Pushes whether the add has been made. The receiver, if there is one, is on top and must stay.
   */
  protected abstract void tryAdd(MethodVisitor code);

  protected final void loadArgument(int position, MethodVisitor code) {
    code.visitVarInsn(arguments[position].getOpcode(Opcodes.ILOAD), slots[position]);
  }

  /** Pushes an argument that is an int or a long, as a long. */
  protected final void loadAsLong(int position, MethodVisitor code) {
    loadArgument(position, code);
    if (arguments[position].getSize() == 1) {
      code.visitInsn(Opcodes.I2L);
    }
  }

  int mostAddedBytes() {
    return 44 + 18 * arguments.length;
  }

  int maxLocals() {
    return slots[arguments.length];
  }

  @Override
  public final void accept(MethodVisitor code) {
    StackMapFrame atCall = StackMapFrame.now(code);
    Label call = new Label();
    testSwitch(code, call);
    for (int i = arguments.length - 1; i >= 0; i--) {
      code.visitVarInsn(arguments[i].getOpcode(Opcodes.ISTORE), slots[i]);
    }
    StackMapFrame withArgumentsAside = StackMapFrame.now(code);
    Label missed = arguments.length == 0 ? call : new Label();
    tryAdd(code);
    code.visitJumpInsn(Opcodes.IFEQ, missed);
    Label end = new Label();
    skipCall(end, code);
    if (arguments.length > 0) {
      withArgumentsAside.writeAt(missed);
      for (int i = 0; i < arguments.length; i++) {
        loadArgument(i, code);
      }
      clearReferences(code);
    }
    atCall.writeAt(call);
    super.accept(code);
    if (endIsFramed) {
      code.visitLabel(end);
    } else {
      StackMapFrame.now(code).writeAt(end);
    }
  }

  /** Leaves the stack as the call would, with junk for its result. */
  private void skipCall(Label end, MethodVisitor code) {
    clearReferences(code);
    if (getOpcode() != Opcodes.INVOKESTATIC) {
      code.visitInsn(Opcodes.POP);
    }
    Type result = Type.getReturnType(desc);
    code.visitInsn(
        Bytecodes.isReference(result)
            ? Opcodes.ACONST_NULL
            : result.getSize() == 2 ? Opcodes.LCONST_0 : Opcodes.ICONST_0);
    code.visitJumpInsn(Opcodes.GOTO, end);
  }

  /** An interpreted frame would keep the objects alive. */
  private void clearReferences(MethodVisitor code) {
    for (int i = 0; i < arguments.length; i++) {
      if (Bytecodes.isReference(arguments[i])) {
        code.visitInsn(Opcodes.ACONST_NULL);
        code.visitVarInsn(Opcodes.ASTORE, slots[i]);
      }
    }
  }
}
