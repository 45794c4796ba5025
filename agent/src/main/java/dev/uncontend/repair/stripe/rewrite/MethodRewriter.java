package dev.uncontend.repair.stripe.rewrite;

import dev.uncontend.bytecode.Assertions;
import dev.uncontend.bytecode.Bytecodes;
import dev.uncontend.bytecode.ChosenMethods;
import dev.uncontend.bytecode.ClassFiles;
import dev.uncontend.repair.stripe.runtime.NoStripeInstances;
import dev.uncontend.repair.stripe.runtime.Settle;
import dev.uncontend.repair.stripe.runtime.StripeTable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.AnalyzerAdapter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Applies a {@link RewritePlan} to the methods of one class. */
final class MethodRewriter implements ChosenMethods.Rewriter {
  private static final String SETTLE = Type.getInternalName(Settle.class);
  private static final String NO_STRIPE = Type.getInternalName(NoStripeInstances.class);
  private static final int SETTLE_STACK = 2;

  /** The methods whose adds were left alone, because guards would make them too long. */
  final List<String> tooLong = new ArrayList<>();

  private final RewritePlan plan;
  private final @Nullable DroppedCallGuards others;
  private final String className;
  private final int version;

  MethodRewriter(
      RewritePlan plan, @Nullable DroppedCallGuards others, String className, int version) {
    this.others = others;
    this.plan = plan;
    this.className = className;
    this.version = version;
  }

  /** Throws {@link IllegalStateException} if a field cannot be given its settle. */
  @Override
  public boolean rewrite(MethodNode method, MethodVisitor out) {
    boolean hooked = hookInPlace(method);
    boolean guarded = guardCalls(method);
    boolean needsFrames = guarded && version >= Opcodes.V1_6 && !Bytecodes.hasSubroutine(method);
    // C1 sizes a frame by this number, so the adapter is left to find the least that will do.
    method.maxStack +=
        needsFrames || !(hooked || guarded)
            ? 0
            : guarded ? GuardedCall.MOST_ADDED_STACK : SETTLE_STACK;
    method.accept(
        needsFrames
            ? new AnalyzerAdapter(className, method.access, method.name, method.desc, out)
            : out);
    return hooked || guarded;
  }

  /** Makes the changes that need no branch. */
  private boolean hookInPlace(MethodNode method) {
    boolean hooked = false;
    // In a constructor, the objects that still await their own constructor call, counting "this".
    int unbuilt = method.name.equals("<init>") ? 1 : 0;
    for (AbstractInsnNode instruction : method.instructions.toArray()) {
      if (unbuilt > 0) {
        unbuilt += constructionStep(instruction);
      }
      FieldInsnNode access =
          instruction instanceof FieldInsnNode ? (FieldInsnNode) instruction : null;
      if (access != null && plan.settles(access)) {
        method.instructions.insertBefore(access, settle(access, unbuilt > 0));
        hooked = true;
      } else if (access != null && plan.isListed(access)) {
        reportValue(method.instructions, access);
        hooked = true;
      } else if (instruction instanceof MethodInsnNode
          && plan.isClone((MethodInsnNode) instruction)) {
        method.instructions.insertBefore(instruction, new InsnNode(Opcodes.DUP));
        method.instructions.insertBefore(
            instruction,
            new MethodInsnNode(Opcodes.INVOKESTATIC, SETTLE, "toCopy", "(Ljava/lang/Object;)V"));
        hooked = true;
      } else if (instruction instanceof InvokeDynamicInsnNode) {
        hooked |= MethodReferences.redirect((InvokeDynamicInsnNode) instruction, plan);
      }
    }
    return hooked;
  }

  /**
   * Returns whether it has guarded a call. Few of the other dropped calls are ever an add's, so a
   * method that only they would make too long goes without them, and with no note.
   */
  private boolean guardCalls(MethodNode method) {
    Map<MethodInsnNode, GuardedCall> adds = new LinkedHashMap<>();
    Map<MethodInsnNode, GuardedCall> all = new LinkedHashMap<>();
    for (AbstractInsnNode instruction : method.instructions) {
      GuardedCall guarded =
          instruction instanceof MethodInsnNode
              ? guard((MethodInsnNode) instruction, method)
              : null;
      if (guarded != null) {
        all.put((MethodInsnNode) instruction, guarded);
      }
      if (guarded instanceof GuardedAdd) {
        adds.put((MethodInsnNode) instruction, guarded);
      }
    }
    int room = all.isEmpty() ? 0 : Bytecodes.roomIn(method);
    Map<MethodInsnNode, GuardedCall> chosen = bytesOf(all) <= room ? all : adds;
    if (!chosen.isEmpty() && bytesOf(chosen) > room) {
      tooLong.add(method.name);
      return false;
    }
    for (Map.Entry<MethodInsnNode, GuardedCall> call : chosen.entrySet()) {
      method.instructions.set(call.getKey(), call.getValue());
      method.maxLocals = Math.max(method.maxLocals, call.getValue().maxLocals());
    }
    return !chosen.isEmpty();
  }

  /**
   * A {@code super} call gets no guard. That of an asserted result needs Java 5's class constants.
   */
  private @Nullable GuardedCall guard(MethodInsnNode call, MethodNode method) {
    boolean dropped = ClassFiles.discardsResult(call);
    if (plan.isAdd(call)) {
      return call.getOpcode() == Opcodes.INVOKEVIRTUAL
              && (dropped
                  || (version >= Opcodes.V1_5 && Assertions.aloneRead(call, method, className)))
          ? new GuardedAdd(
              call,
              method.maxLocals,
              Guards.switchOf(className),
              siteOf(call, method),
              dropped ? null : className)
          : null;
    }
    return others == null || !dropped || plan.isClone(call)
        ? null
        : others.guard(className, version, call, method.maxLocals);
  }

  /** The same each time that the class is rewritten. */
  private int siteOf(MethodInsnNode call, MethodNode method) {
    int first = (className + method.name + method.desc).hashCode();
    return (first + method.instructions.indexOf(call)) & (StripeTable.SITES - 1);
  }

  private static int bytesOf(Map<MethodInsnNode, GuardedCall> calls) {
    int bytes = 0;
    for (GuardedCall call : calls.values()) {
      bytes += call.mostAddedBytes();
    }
    return bytes;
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
