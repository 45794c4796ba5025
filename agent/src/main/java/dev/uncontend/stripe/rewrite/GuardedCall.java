package dev.uncontend.stripe.rewrite;

import dev.uncontend.classfile.StackMapFrame;
import dev.uncontend.runtime.stripe.ArrayRedirect;
import dev.uncontend.runtime.stripe.HotSites;
import dev.uncontend.runtime.stripe.Redirect;
import java.util.Arrays;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * A discarded add, as it is rewritten. A null receiver takes the original instruction, so that the
 * JVM throws with the message and the top frame that it always had. {@link HotSites} says why there
 * are two calls of one redirect.
 *
 * <pre>
 *     if the receiver is null: the original call, which throws
 *     if HotSites.isHot(the object that holds the value, the site's number):
 *         Redirect.add(the operands, true)
 *     else:
 *         Redirect.add(the operands, false)
 * </pre>
 */
final class GuardedCall extends MethodInsnNode {
  /** The most bytes that it adds to a method. */
  static final int MOST_ADDED_BYTES = 38;

  /** The most slots that it adds to the operand stack. */
  static final int MOST_ADDED_STACK = 3;

  private static final String HOT_SITES = Type.getInternalName(HotSites.class);

  private final String redirectDescriptor;
  private final int site;

  GuardedCall(MethodInsnNode original, String redirectDescriptor, int site) {
    super(original.getOpcode(), original.owner, original.name, original.desc, original.itf);
    this.redirectDescriptor = redirectDescriptor;
    this.site = site;
  }

  @Override
  public void accept(MethodVisitor code) {
    Type[] arguments = Type.getArgumentTypes(desc);
    StackMapFrame before = StackMapFrame.now(code);
    Label notNull = new Label();
    copyFromBelow(arguments, code);
    code.visitJumpInsn(Opcodes.IFNONNULL, notNull);
    super.accept(code);
    code.visitInsn(Opcodes.ACONST_NULL);
    code.visitInsn(Opcodes.ATHROW);
    before.writeAt(notNull);

    Label hot = new Label();
    if (isOnArray()) {
      copyArrayAndIndex(arguments, code);
    } else {
      boolean updater = arguments.length > 0 && arguments[0].getSort() == Type.OBJECT;
      copyFromBelow(Arrays.copyOfRange(arguments, updater ? 1 : 0, arguments.length), code);
    }
    code.visitIntInsn(Opcodes.SIPUSH, site);
    code.visitMethodInsn(
        Opcodes.INVOKESTATIC,
        HOT_SITES,
        "isHot",
        isOnArray() ? "(Ljava/lang/Object;II)Z" : "(Ljava/lang/Object;I)Z",
        false);
    code.visitJumpInsn(Opcodes.IFNE, hot);
    redirect(Opcodes.ICONST_0, code);

    Label end = new Label();
    StackMapFrame after = StackMapFrame.now(code);
    code.visitJumpInsn(Opcodes.GOTO, end);
    before.writeAt(hot);
    redirect(Opcodes.ICONST_1, code);
    after.writeAt(end);
    // The next instruction may have a frame of its own, and two cannot share an offset.
    code.visitInsn(Opcodes.NOP);
  }

  private void redirect(int flag, MethodVisitor code) {
    code.visitInsn(flag);
    code.visitMethodInsn(
        Opcodes.INVOKESTATIC,
        Type.getInternalName(isOnArray() ? ArrayRedirect.class : Redirect.class),
        name,
        redirectDescriptor,
        false);
  }

  private boolean isOnArray() {
    return redirectDescriptor.contains("Array;");
  }

  private static void copyArrayAndIndex(Type[] arguments, MethodVisitor code) {
    if (arguments.length == 1) {
      code.visitInsn(Opcodes.DUP2);
      return;
    }
    // array index delta -> delta array index -> array index delta array index
    boolean wide = arguments[1].getSize() == 2;
    code.visitInsn(wide ? Opcodes.DUP2_X2 : Opcodes.DUP_X2);
    code.visitInsn(wide ? Opcodes.POP2 : Opcodes.POP);
    code.visitInsn(wide ? Opcodes.DUP2_X2 : Opcodes.DUP2_X1);
  }

  /**
   * Copies the reference that lies under these operands to the top. It uses no local variable,
   * since the JVM would name that variable in its message about a null.
   */
  private static void copyFromBelow(Type[] operands, MethodVisitor code) {
    boolean endsWide = operands.length > 0 && operands[operands.length - 1].getSize() == 2;
    int[] shuffle;
    if (operands.length == 0) {
      shuffle = new int[] {Opcodes.DUP};
    } else if (operands.length == 1 && !endsWide) {
      shuffle = new int[] {Opcodes.DUP2, Opcodes.POP};
    } else if (operands.length == 2 && endsWide) {
      // wanted other wide -> wide wanted other -> wanted other wide wanted other
      shuffle = new int[] {Opcodes.DUP2_X2, Opcodes.POP2, Opcodes.DUP2_X2, Opcodes.POP};
    } else {
      // Two slots lie on it: wanted two -> two wanted -> wanted two wanted
      shuffle = new int[] {Opcodes.DUP2_X1, Opcodes.POP2, Opcodes.DUP_X2};
    }
    for (int opcode : shuffle) {
      code.visitInsn(opcode);
    }
  }
}
