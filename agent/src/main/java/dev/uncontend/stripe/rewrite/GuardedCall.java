package dev.uncontend.stripe.rewrite;

import dev.uncontend.runtime.stripe.Redirect;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.AnalyzerAdapter;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * A call that goes to a redirect unless its receiver is null. A null takes the original
 * instruction, so that the JVM throws with the message and the top frame that it always had.
 *
 * <pre>
 *     copy the receiver to the top; ifnonnull redirect
 *     the original call, which throws
 * redirect:
 *     invokestatic, with the same operands and the same type of result
 * </pre>
 */
final class GuardedCall extends MethodInsnNode {
  /** The most bytes that a guard adds to a method. */
  static final int MOST_ADDED_BYTES = 12;

  /** The most slots that it adds to the operand stack. */
  static final int MOST_ADDED_STACK = 2;

  private static final String REDIRECT = Type.getInternalName(Redirect.class);

  private final String redirectDescriptor;

  GuardedCall(MethodInsnNode original, String redirectDescriptor) {
    super(original.getOpcode(), original.owner, original.name, original.desc, original.itf);
    this.redirectDescriptor = redirectDescriptor;
  }

  /** A stack map frame is written if the visitor is an {@link AnalyzerAdapter} that knows it. */
  @Override
  public void accept(MethodVisitor code) {
    Object[] locals = null;
    Object[] stack = null;
    if (code instanceof AnalyzerAdapter && ((AnalyzerAdapter) code).locals != null) {
      locals = inFrameForm(((AnalyzerAdapter) code).locals);
      stack = inFrameForm(((AnalyzerAdapter) code).stack);
    }
    Label redirect = new Label();
    copyReceiver(code);
    code.visitJumpInsn(Opcodes.IFNONNULL, redirect);
    super.accept(code);
    code.visitInsn(Opcodes.ACONST_NULL);
    code.visitInsn(Opcodes.ATHROW);
    code.visitLabel(redirect);
    if (locals != null && stack != null) {
      code.visitFrame(Opcodes.F_NEW, locals.length, locals, stack.length, stack);
    }
    code.visitMethodInsn(Opcodes.INVOKESTATIC, REDIRECT, name, redirectDescriptor, false);
  }

  /** Uses no local variable, since the JVM would then name that variable in its message. */
  private void copyReceiver(MethodVisitor code) {
    Type[] arguments = Type.getArgumentTypes(desc);
    boolean endsWide = arguments.length > 0 && arguments[arguments.length - 1].getSize() == 2;
    int[] shuffle;
    if (arguments.length == 0) {
      shuffle = new int[] {Opcodes.DUP};
    } else if (arguments.length == 1 && !endsWide) {
      shuffle = new int[] {Opcodes.DUP2, Opcodes.POP};
    } else if (arguments.length == 2 && endsWide) {
      // receiver a wide -> wide receiver a -> receiver a wide receiver a
      shuffle = new int[] {Opcodes.DUP2_X2, Opcodes.POP2, Opcodes.DUP2_X2, Opcodes.POP};
    } else {
      // Two slots lie on the receiver: receiver two -> two receiver -> receiver two receiver
      shuffle = new int[] {Opcodes.DUP2_X1, Opcodes.POP2, Opcodes.DUP_X2};
    }
    for (int opcode : shuffle) {
      code.visitInsn(opcode);
    }
  }

  /** The analyzer gives a long or a double two entries, and a frame gives it one. */
  private static Object[] inFrameForm(List<Object> slots) {
    List<Object> types = new ArrayList<>();
    int slot = 0;
    while (slot < slots.size()) {
      Object type = slots.get(slot);
      types.add(type);
      slot += Opcodes.LONG.equals(type) || Opcodes.DOUBLE.equals(type) ? 2 : 1;
    }
    return types.toArray();
  }
}
