package dev.uncontend.stripe.rewrite;

import dev.uncontend.classfile.ClassFiles;
import dev.uncontend.runtime.stripe.Redirect;
import dev.uncontend.runtime.stripe.Settle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Applies a {@link RewritePlan} to one method. Nothing it adds branches or needs a local variable,
 * so stack map frames stay valid, and class files that have none need none.
 */
final class MethodRewriter {
  private static final String REDIRECT = Type.getInternalName(Redirect.class);
  private static final String SETTLE = Type.getInternalName(Settle.class);
  private static final int SETTLE_STACK = 2;

  private final RewritePlan plan;
  private final String className;

  MethodRewriter(RewritePlan plan, String className) {
    this.plan = plan;
    this.className = className;
  }

  /**
   * Returns whether the method changed.
   *
   * @throws IllegalStateException if a field cannot be given its settle
   */
  boolean rewrite(MethodNode method) {
    boolean redirected = false;
    boolean settled = false;
    // In a constructor, the objects that still await their own constructor call, counting "this".
    int unbuilt = method.name.equals("<init>") ? 1 : 0;
    for (AbstractInsnNode instruction : method.instructions.toArray()) {
      if (unbuilt > 0) {
        unbuilt += constructionStep(instruction);
      }
      if (instruction instanceof MethodInsnNode) {
        redirected |= redirect((MethodInsnNode) instruction);
      } else if (instruction instanceof FieldInsnNode
          && plan.settles((FieldInsnNode) instruction)) {
        method.instructions.insertBefore(
            instruction, settle((FieldInsnNode) instruction, unbuilt > 0));
        settled = true;
      }
    }
    method.maxStack += settled ? SETTLE_STACK : 0;
    return redirected || settled;
  }

  private static int constructionStep(AbstractInsnNode instruction) {
    if (instruction.getOpcode() == Opcodes.NEW) {
      return 1;
    }
    boolean constructs =
        instruction instanceof MethodInsnNode
            && ((MethodInsnNode) instruction).name.equals("<init>");
    return constructs ? -1 : 0;
  }

  /** The new call is as long as the old and leaves the same stack, so no offset moves. */
  private boolean redirect(MethodInsnNode call) {
    String descriptor = plan.redirectOf(call);
    if (descriptor == null || !ClassFiles.discardsResult(call)) {
      return false;
    }
    call.setOpcode(Opcodes.INVOKESTATIC);
    call.owner = REDIRECT;
    call.desc = descriptor;
    return true;
  }

  private InsnList settle(FieldInsnNode access, boolean beforeSuper) {
    boolean writes = access.getOpcode() == Opcodes.PUTFIELD;
    if (writes && beforeSuper && access.owner.equals(className)) {
      // The receiver may be the unfinished "this", which the verifier lets no method see.
      throw new IllegalStateException("a constructor writes " + access.name + " before super()");
    }
    boolean wide = access.desc.equals("J");
    InsnList code = new InsnList();
    if (!writes) {
      code.add(new InsnNode(Opcodes.DUP));
    } else if (wide) {
      // target value -> value target -> target value target
      code.add(new InsnNode(Opcodes.DUP2_X1));
      code.add(new InsnNode(Opcodes.POP2));
      code.add(new InsnNode(Opcodes.DUP_X2));
    } else {
      code.add(new InsnNode(Opcodes.DUP2));
      code.add(new InsnNode(Opcodes.POP));
    }
    code.add(new LdcInsnNode(access.name));
    code.add(
        new MethodInsnNode(
            Opcodes.INVOKESTATIC, SETTLE, "fieldNamed", "(Ljava/lang/Object;Ljava/lang/Object;)V"));
    return code;
  }
}
