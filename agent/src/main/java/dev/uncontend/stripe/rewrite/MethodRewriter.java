package dev.uncontend.stripe.rewrite;

import dev.uncontend.bytecode.ChosenMethods;
import dev.uncontend.bytecode.CodeWalk;
import dev.uncontend.stripe.runtime.NoStripeInstances;
import dev.uncontend.stripe.runtime.Settle;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Makes the changes that require parsing a method: field hooks and method references. */
final class MethodRewriter implements ChosenMethods.Rewriter {
  private static final String SETTLE = Type.getInternalName(Settle.class);
  private static final String NO_STRIPE = Type.getInternalName(NoStripeInstances.class);
  private static final int SETTLE_STACK = 2;

  /** Whether it has inserted a hook, which changes the offsets of later instructions. */
  boolean hasInserted;

  private final RewritePlan plan;
  private final String className;

  MethodRewriter(RewritePlan plan, String className) {
    this.plan = plan;
    this.className = className;
  }

  /** Returns the new class file, or null if it needs none of these changes. */
  byte @Nullable [] rewrite(ClassReader reader, byte[] classFile) {
    if (plan.hooked.isEmpty() && !plan.refersToAnAdd) {
      return null;
    }
    BitSet methods = new BitSet();
    CodeWalk walk = new CodeWalk(reader, classFile);
    for (int method = 0; walk.nextMethod(); method++) {
      for (int opcode = walk.nextInstruction(); opcode >= 0; opcode = walk.nextInstruction()) {
        if (opcode == Opcodes.INVOKEDYNAMIC
            ? plan.refersToAnAdd
            : plan.hooked.get(walk.constant())) {
          methods.set(method);
        }
      }
    }
    return methods.isEmpty() ? null : ChosenMethods.rewrite(reader, methods, this);
  }

  /** Throws {@link IllegalStateException} if a field cannot be given its settle. */
  @Override
  public boolean rewrite(MethodNode method, MethodVisitor out) {
    boolean hooked = false;
    boolean redirected = false;
    // In a constructor, the number of objects, including "this", that are not initialised yet.
    int uninitialized = method.name.equals("<init>") ? 1 : 0;
    for (AbstractInsnNode instruction : method.instructions.toArray()) {
      if (uninitialized > 0) {
        uninitialized += constructionStep(instruction);
      }
      FieldInsnNode access =
          instruction instanceof FieldInsnNode ? (FieldInsnNode) instruction : null;
      if (access != null && plan.settles(access)) {
        method.instructions.insertBefore(access, settle(access, uninitialized > 0));
        hooked = true;
      } else if (access != null && plan.isListed(access)) {
        reportValue(method.instructions, access);
        hooked = true;
      } else if (instruction instanceof InvokeDynamicInsnNode) {
        redirected |= MethodReferences.redirect((InvokeDynamicInsnNode) instruction, plan);
      }
    }
    hasInserted |= hooked;
    method.maxStack += hooked ? SETTLE_STACK : 0;
    method.accept(out);
    return hooked || redirected;
  }

  private static void reportValue(InsnList instructions, FieldInsnNode access) {
    InsnList code = new InsnList();
    code.add(new InsnNode(Opcodes.DUP));
    code.add(
        new MethodInsnNode(Opcodes.INVOKESTATIC, NO_STRIPE, "protect", "(Ljava/lang/Object;)V"));
    if (access.getOpcode() == Opcodes.PUTFIELD || access.getOpcode() == Opcodes.PUTSTATIC) {
      instructions.insertBefore(access, code);
    } else {
      instructions.insert(access, code);
    }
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

  private InsnList settle(FieldInsnNode access, boolean beforeSuper) {
    boolean writes = access.getOpcode() == Opcodes.PUTFIELD;
    if (writes && beforeSuper && access.owner.equals(className)) {
      // The receiver may be the uninitialised "this", which cannot be passed to a method.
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
