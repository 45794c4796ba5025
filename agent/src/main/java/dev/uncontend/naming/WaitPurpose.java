package dev.uncontend.naming;

import dev.uncontend.bytecode.Code;
import dev.uncontend.bytecode.Instructions;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Why a method calls {@code Object.wait}, judged by what it does after the wait. A latch here is a
 * hand-made lock: the waiter tests a field, waits, and then writes that field to mark the latch as
 * taken, while another method of the class writes it back and notifies. A thread that waits for
 * work returns an item instead.
 */
public enum WaitPurpose {
  /** The method sets a flag or records an owner, as it would to take a latch. */
  LATCH,

  /** The method clears the field, which may either take a free latch or consume a signal. */
  LATCH_OR_SIGNAL,

  /** A method of the class waits and then returns an object, so the class hands out work. */
  WORK,

  UNKNOWN;

  static WaitPurpose of(Code waiting, LoaderCode classes) {
    Set<String> writtenOnRelease = new HashSet<>();
    for (Code method : classes.methods(waiting.owner.name, null)) {
      List<AbstractInsnNode> code = withHelpersInlined(method, classes);
      boolean waits = indexOfCall(code, "wait") >= 0;
      if (waits && returnsItem(method)) {
        return WORK;
      }
      if (!waits && indexOfCall(code, "notify") >= 0 && passesNoObject(method.method)) {
        writtenOnRelease.addAll(fieldsIn(code, true));
      }
    }
    List<AbstractInsnNode> code = withHelpersInlined(waiting, classes);
    int wait = Math.max(0, indexOfCall(code, "wait"));
    Set<String> marks = fieldsIn(code.subList(0, wait), false);
    marks.retainAll(writtenOnRelease);
    WaitPurpose purpose = UNKNOWN;
    for (int i = wait + 1; i < code.size() && purpose != LATCH; i++) {
      AbstractInsnNode value = code.get(i - 1);
      boolean isCount = Instructions.adds(value) || Instructions.subtracts(value);
      if (Instructions.writesField(code.get(i))
          && marks.contains(Instructions.fieldName(code.get(i)))
          && !isCount) {
        purpose = marksAsTaken(value) ? LATCH : LATCH_OR_SIGNAL;
      }
    }
    return purpose;
  }

  /** The method's instructions, with the body of each callee of the same class after its call. */
  private static List<AbstractInsnNode> withHelpersInlined(Code method, LoaderCode classes) {
    List<AbstractInsnNode> code = new ArrayList<>();
    for (AbstractInsnNode each : method.method.instructions) {
      code.add(each);
      if (Instructions.methodOwner(each).equals(method.owner.name)) {
        MethodInsnNode call = (MethodInsnNode) each;
        Code helper = classes.declared(call.owner, call.name, call.desc);
        List<AbstractInsnNode> body =
            helper == null ? List.of() : List.of(helper.method.instructions.toArray());
        // A helper that waits is judged by itself, and says nothing about its caller.
        code.addAll(indexOfCall(body, "wait") < 0 ? body : List.of());
      }
    }
    return code;
  }

  /** The index of the first call of a method of {@code Object} with this prefix, or -1. */
  private static int indexOfCall(List<AbstractInsnNode> code, String prefix) {
    for (int i = 0; i < code.size(); i++) {
      if (Instructions.methodName(code.get(i)).startsWith(prefix)
          && Instructions.methodOwner(code.get(i)).equals("java/lang/Object")) {
        return i;
      }
    }
    return -1;
  }

  /** A method that notifies and takes or returns an object passes work, and releases no latch. */
  private static boolean passesNoObject(MethodNode method) {
    return method.desc.indexOf('L') < 0 && method.desc.indexOf('[') < 0;
  }

  /** The names of the fields that the code writes, or of those that it reads. */
  private static Set<String> fieldsIn(List<AbstractInsnNode> code, boolean written) {
    Set<String> fields = new HashSet<>();
    for (AbstractInsnNode each : code) {
      if (written ? Instructions.writesField(each) : Instructions.readsField(each)) {
        fields.add(Instructions.fieldName(each));
      }
    }
    return fields;
  }

  /** Whether the stored value is {@code true}, an object or the current thread. */
  private static boolean marksAsTaken(AbstractInsnNode value) {
    return value.getOpcode() == Opcodes.ICONST_1
        || value.getOpcode() == Opcodes.ALOAD
        || Instructions.methodName(value).equals("currentThread");
  }

  /**
   * Whether it returns an object other than {@code this}, which a latch may return to be closed.
   */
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
