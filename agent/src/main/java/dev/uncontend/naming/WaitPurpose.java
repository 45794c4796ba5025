package dev.uncontend.naming;

import dev.uncontend.bytecode.Instructions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Why a method calls {@code Object.wait}, judged by what its thread does once the wait is over. A
 * thread that waits for a latch then marks it as taken, in a field that it had tested, and another
 * method of the class clears that mark and notifies. A thread that waits for work takes an item
 * away.
 */
public enum WaitPurpose {
  /** It sets a flag or names an owner, as the taker of a latch does. */
  LATCH,

  /** It clears the field, as both the taker of a free latch and the receiver of a signal do. */
  LATCH_OR_SIGNAL,

  /** Its class hands out items. */
  WORK,

  UNKNOWN;

  static WaitPurpose of(Code waiting, LoaderCode library) {
    Set<String> released = new HashSet<>();
    for (Code method : library.methods(waiting.owner, null)) {
      List<AbstractInsnNode> steps = withHelpers(method, library);
      boolean waits = indexOfCall(steps, "wait") >= 0;
      if (waits && returnsItem(method)) {
        return WORK;
      }
      if (!waits && indexOfCall(steps, "notify") >= 0 && passesNoObject(method.method)) {
        released.addAll(fieldsIn(steps, Opcodes.PUTFIELD, Opcodes.PUTSTATIC));
      }
    }
    List<AbstractInsnNode> steps = withHelpers(waiting, library);
    int wait = Math.max(0, indexOfCall(steps, "wait"));
    released.retainAll(fieldsIn(steps.subList(0, wait), Opcodes.GETFIELD, Opcodes.GETSTATIC));
    WaitPurpose purpose = UNKNOWN;
    for (int i = wait + 1; i < steps.size() && purpose != LATCH; i++) {
      Set<String> stored = fieldsIn(steps.subList(i, i + 1), Opcodes.PUTFIELD, Opcodes.PUTSTATIC);
      boolean counts =
          Instructions.adds(steps.get(i - 1)) || Instructions.subtracts(steps.get(i - 1));
      if (!Collections.disjoint(stored, released) && !counts) {
        purpose = marksAsTaken(steps.get(i - 1)) ? LATCH : LATCH_OR_SIGNAL;
      }
    }
    return purpose;
  }

  /**
   * The method's instructions, with those of each method of its class that it calls in their place.
   */
  private static List<AbstractInsnNode> withHelpers(Code code, LoaderCode library) {
    List<AbstractInsnNode> steps = new ArrayList<>();
    for (AbstractInsnNode each : code.method.instructions) {
      steps.add(each);
      MethodInsnNode call = each instanceof MethodInsnNode ? (MethodInsnNode) each : null;
      Code helper =
          call != null && call.owner.equals(code.owner)
              ? library.method(call.owner, call.name, call.desc)
              : null;
      // A helper that waits has a purpose of its own, which is not its caller's.
      List<AbstractInsnNode> inside =
          helper == null ? List.of() : List.of(helper.method.instructions.toArray());
      steps.addAll(indexOfCall(inside, "wait") < 0 ? inside : List.of());
    }
    return steps;
  }

  /** The first call of a method of {@code Object} whose name starts so, or -1. */
  private static int indexOfCall(List<AbstractInsnNode> steps, String name) {
    for (int i = 0; i < steps.size(); i++) {
      AbstractInsnNode step = steps.get(i);
      if (step instanceof MethodInsnNode
          && ((MethodInsnNode) step).name.startsWith(name)
          && ((MethodInsnNode) step).owner.equals("java/lang/Object")) {
        return i;
      }
    }
    return -1;
  }

  /** A method that notifies and takes or returns an object is passing work. */
  private static boolean passesNoObject(MethodNode method) {
    return method.desc.indexOf('L') < 0 && method.desc.indexOf('[') < 0;
  }

  private static Set<String> fieldsIn(List<AbstractInsnNode> steps, int ofInstance, int ofClass) {
    Set<String> fields = new HashSet<>();
    for (AbstractInsnNode step : steps) {
      if (step.getOpcode() == ofInstance || step.getOpcode() == ofClass) {
        fields.add(((FieldInsnNode) step).name);
      }
    }
    return fields;
  }

  /** Takes the instruction that gives the stored value. */
  private static boolean marksAsTaken(AbstractInsnNode value) {
    return value.getOpcode() == Opcodes.ICONST_1
        || value.getOpcode() == Opcodes.ALOAD
        || (value instanceof MethodInsnNode
            && ((MethodInsnNode) value).name.equals("currentThread"));
  }

  /** A latch may return itself, for a try with resources. */
  private static boolean returnsItem(Code code) {
    for (AbstractInsnNode each : code.method.instructions) {
      if (each.getOpcode() == Opcodes.ARETURN) {
        AbstractInsnNode value = each.getPrevious();
        return code.isStatic() || !(value instanceof VarInsnNode) || ((VarInsnNode) value).var != 0;
      }
    }
    return false;
  }
}
