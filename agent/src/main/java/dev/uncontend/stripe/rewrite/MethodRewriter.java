package dev.uncontend.stripe.rewrite;

import dev.uncontend.classfile.Bytecode;
import dev.uncontend.classfile.ChosenMethods;
import dev.uncontend.classfile.ClassFiles;
import dev.uncontend.runtime.stripe.HotSites;
import dev.uncontend.runtime.stripe.Settle;
import dev.uncontend.runtime.stripe.Shields;
import dev.uncontend.stripe.shortcut.DroppedCalls;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
  private static final String SHIELDS = Type.getInternalName(Shields.class);
  private static final int SETTLE_STACK = 2;

  /** The methods whose adds were left alone, because redirecting would make them too long. */
  final List<String> tooLong = new ArrayList<>();

  private final RewritePlan plan;
  private final String className;
  private final int version;

  MethodRewriter(RewritePlan plan, String className, int version) {
    this.plan = plan;
    this.className = className;
    this.version = version;
  }

  /** Throws {@link IllegalStateException} if a field cannot be given its settle. */
  @Override
  public boolean rewrite(MethodNode method, MethodVisitor out) {
    boolean hooked = hookInPlace(method);
    int room = Bytecode.roomIn(method);
    int redirects = redirectCalls(method, room);
    boolean shortened = offerShortcuts(method, room - redirects * GuardedCall.MOST_ADDED_BYTES);
    boolean redirected = redirects > 0 || shortened;
    method.maxStack +=
        shortened
            ? ShortcutCall.MOST_ADDED_STACK
            : hooked || redirected ? Math.max(SETTLE_STACK, GuardedCall.MOST_ADDED_STACK) : 0;
    boolean needsFrames = redirected && version >= Opcodes.V1_6 && !Bytecode.hasSubroutine(method);
    method.accept(
        needsFrames
            ? new AnalyzerAdapter(className, method.access, method.name, method.desc, out)
            : out);
    return hooked || redirected;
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
      } else if (access != null && plan.shields(access)) {
        shield(method.instructions, access);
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

  /** Returns how many calls it has redirected. */
  private int redirectCalls(MethodNode method, int room) {
    Map<MethodInsnNode, String> redirects = new LinkedHashMap<>();
    for (AbstractInsnNode instruction : method.instructions) {
      String descriptor =
          instruction instanceof MethodInsnNode
              ? plan.redirectOf((MethodInsnNode) instruction)
              : null;
      if (descriptor != null && ClassFiles.discardsResult(instruction)) {
        redirects.put((MethodInsnNode) instruction, descriptor);
      }
    }
    if (!redirects.isEmpty() && redirects.size() * GuardedCall.MOST_ADDED_BYTES > room) {
      tooLong.add(method.name);
      return 0;
    }
    // The same class always gets the same numbers, so rewriting it again changes nothing.
    int site = (className + method.name + method.desc).hashCode();
    for (Map.Entry<MethodInsnNode, String> call : redirects.entrySet()) {
      method.instructions.set(
          call.getKey(),
          new GuardedCall(call.getKey(), call.getValue(), Math.floorMod(site++, HotSites.COUNT)));
    }
    return redirects.size();
  }

  /**
   * Few of these calls are ever an add's, so a method that they would make too long is left alone
   * with no note.
   */
  private boolean offerShortcuts(MethodNode method, int room) {
    List<MethodInsnNode> calls = new ArrayList<>();
    int bytes = 0;
    for (AbstractInsnNode instruction : method.instructions) {
      if (instruction instanceof MethodInsnNode
          && ClassFiles.discardsResult(instruction)
          && mayTakeShortcut((MethodInsnNode) instruction)) {
        calls.add((MethodInsnNode) instruction);
        bytes += ShortcutCall.mostAddedBytes((MethodInsnNode) instruction);
      }
    }
    if (calls.isEmpty() || bytes > room) {
      return false;
    }
    int firstFreeSlot = method.maxLocals;
    for (MethodInsnNode call : calls) {
      int site = DroppedCalls.numberOf(className, call);
      if (site >= 0) {
        method.instructions.set(call, new ShortcutCall(call, site, firstFreeSlot));
        method.maxLocals =
            Math.max(
                method.maxLocals,
                firstFreeSlot + (Type.getArgumentsAndReturnSizes(call.desc) >> 2));
      }
    }
    return true;
  }

  /** A static call hands over its class, and before Java 5 no instruction can load one. */
  private boolean mayTakeShortcut(MethodInsnNode call) {
    return References.mayReturnAnAdd(call)
        && !plan.isClone(call)
        && !plan.isAdd(call)
        && (call.getOpcode() != Opcodes.INVOKESTATIC || version >= Opcodes.V1_5);
  }

  private static void shield(InsnList instructions, FieldInsnNode access) {
    InsnList code = new InsnList();
    code.add(new InsnNode(Opcodes.DUP));
    code.add(new MethodInsnNode(Opcodes.INVOKESTATIC, SHIELDS, "protect", "(Ljava/lang/Object;)V"));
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
