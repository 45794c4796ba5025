package dev.uncontend.stripe.rewrite;

import dev.uncontend.classfile.Bytecode;
import dev.uncontend.classfile.StackMapFrame;
import dev.uncontend.runtime.stripe.Shortcuts;
import dev.uncontend.stripe.shortcut.DroppedCalls;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * A call whose result is dropped and may be an add's, as it is rewritten. The receiver stays on the
 * stack, so that the JVM says of a null what it always did.
 *
 * <pre>
 *     if Shortcuts.isOn(the site's number):
 *         put the arguments aside
 *         if Shortcuts.tryAdd(the receiver, some arguments, the site's number): skip the call
 *         take the arguments back
 *     the original call
 * </pre>
 */
final class ShortcutCall extends MethodInsnNode {
  /** The most slots that it adds to the operand stack. */
  static final int MOST_ADDED_STACK = 7;

  private static final String SHORTCUTS = Type.getInternalName(Shortcuts.class);

  private final int site;
  private final int firstFreeSlot;

  /** Whether the instruction that drops the result has a frame already. */
  private final boolean endIsFramed;

  ShortcutCall(MethodInsnNode original, int site, int firstFreeSlot) {
    super(original.getOpcode(), original.owner, original.name, original.desc, original.itf);
    this.site = site;
    this.firstFreeSlot = firstFreeSlot;
    AbstractInsnNode next = original.getNext();
    while (next.getOpcode() < 0 && !(next instanceof FrameNode)) {
      next = next.getNext();
    }
    this.endIsFramed = next instanceof FrameNode;
  }

  static int mostAddedBytes(MethodInsnNode call) {
    return 40 + 8 * Type.getArgumentCount(call.desc);
  }

  @Override
  public void accept(MethodVisitor code) {
    Type[] arguments = Type.getArgumentTypes(desc);
    int[] slots = new int[arguments.length];
    for (int i = 0; i < slots.length; i++) {
      slots[i] = i == 0 ? firstFreeSlot : slots[i - 1] + arguments[i - 1].getSize();
    }
    StackMapFrame atCall = StackMapFrame.now(code);
    Label call = new Label();
    code.visitIntInsn(Opcodes.SIPUSH, site);
    code.visitMethodInsn(Opcodes.INVOKESTATIC, SHORTCUTS, "isOn", "(I)Z", false);
    code.visitJumpInsn(Opcodes.IFEQ, call);
    for (int i = slots.length - 1; i >= 0; i--) {
      code.visitVarInsn(arguments[i].getOpcode(Opcodes.ISTORE), slots[i]);
    }
    StackMapFrame withArgumentsAside = StackMapFrame.now(code);
    Label missed = new Label();
    tryAdd(arguments, slots, code);
    code.visitJumpInsn(Opcodes.IFEQ, missed);
    Label end = new Label();
    skipCall(end, code);
    withArgumentsAside.writeAt(missed);
    for (int i = 0; i < slots.length; i++) {
      code.visitVarInsn(arguments[i].getOpcode(Opcodes.ILOAD), slots[i]);
    }
    // With no argument both labels would be at one offset, which cannot have two frames.
    code.visitInsn(Opcodes.NOP);
    atCall.writeAt(call);
    super.accept(code);
    if (endIsFramed) {
      code.visitLabel(end);
    } else {
      StackMapFrame.now(code).writeAt(end);
    }
  }

  private void tryAdd(Type[] arguments, int[] slots, MethodVisitor code) {
    if (getOpcode() == Opcodes.INVOKESTATIC) {
      code.visitLdcInsn(Type.getObjectType(owner));
    } else {
      code.visitInsn(Opcodes.DUP);
    }
    int reference = 0;
    while (reference < slots.length && !Bytecode.isReference(arguments[reference])) {
      reference++;
    }
    if (reference < slots.length) {
      code.visitVarInsn(Opcodes.ALOAD, slots[reference]);
    } else {
      code.visitInsn(Opcodes.ACONST_NULL);
    }
    int numbers = 0;
    for (int i = 0; i < slots.length && numbers < 2; i++) {
      if (DroppedCalls.isNumber(arguments[i])) {
        numbers++;
        code.visitVarInsn(arguments[i].getOpcode(Opcodes.ILOAD), slots[i]);
        code.visitInsn(arguments[i].getSize() == 1 ? Opcodes.I2L : Opcodes.NOP);
      }
    }
    for (; numbers < 2; numbers++) {
      code.visitInsn(Opcodes.LCONST_0);
    }
    code.visitIntInsn(Opcodes.SIPUSH, site);
    code.visitMethodInsn(
        Opcodes.INVOKESTATIC,
        SHORTCUTS,
        "tryAdd",
        "(Ljava/lang/Object;Ljava/lang/Object;JJI)Z",
        false);
  }

  /** Leaves the stack as the call would, with junk for its result. */
  private void skipCall(Label end, MethodVisitor code) {
    if (getOpcode() != Opcodes.INVOKESTATIC) {
      code.visitInsn(Opcodes.POP);
    }
    Type result = Type.getReturnType(desc);
    code.visitInsn(
        Bytecode.isReference(result)
            ? Opcodes.ACONST_NULL
            : result.getSize() == 2 ? Opcodes.LCONST_0 : Opcodes.ICONST_0);
    code.visitJumpInsn(Opcodes.GOTO, end);
  }
}
