package dev.uncontend.profile.explain.usage;

import dev.uncontend.bytecode.Bytecodes;
import dev.uncontend.bytecode.Instructions;
import dev.uncontend.profile.explain.naming.Call;
import java.lang.reflect.Modifier;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * The rule for what a shortcut may stand in for: methods that only load, cast, box, call others of
 * their kind and return. That rules out a branch, a lock, a store to the heap, and whatever a mock,
 * a coverage tool or a tracing agent has added. The report and the repair both go by it.
 */
public final class Forwarding {
  /** How deeply such methods may call each other. */
  public static final int MOST_DEPTH = 8;

  private Forwarding() {}

  /** Whether a method obeys the rule, provided that all its callees do. */
  public static boolean allows(MethodNode method) {
    for (AbstractInsnNode instruction : method.instructions) {
      if (!allows(instruction)) {
        return false;
      }
    }
    return method.instructions.size() > 0 && !Modifier.isSynchronized(method.access);
  }

  private static boolean allows(AbstractInsnNode instruction) {
    int opcode = instruction.getOpcode();
    if (opcode == Opcodes.GETFIELD || opcode == Opcodes.GETSTATIC) {
      return Bytecodes.isReference(Type.getType(((FieldInsnNode) instruction).desc));
    }
    return opcode <= Opcodes.ACONST_NULL
        || instruction instanceof MethodInsnNode
        || (instruction instanceof VarInsnNode && opcode != Opcodes.RET)
        || Bytecodes.constantOf(instruction) != null
        || Instructions.returnsValue(instruction)
        || opcode == Opcodes.INEG
        || opcode == Opcodes.LNEG
        || opcode == Opcodes.CHECKCAST
        || opcode == Opcodes.I2L
        || opcode == Opcodes.L2I;
  }

  /** Applies the rule to the method of a sampled call and to its other callees, by their names. */
  static boolean allowsAround(Call call) {
    return allowsWithCallees(call.method, call, 0);
  }

  private static boolean allowsWithCallees(MethodNode method, Call context, int depth) {
    if (depth == MOST_DEPTH || !allows(method)) {
      return false;
    }
    for (AbstractInsnNode instruction : method.instructions) {
      if (instruction instanceof MethodInsnNode
          && instruction != context.instruction
          && !allowsCallee((MethodInsnNode) instruction, context, depth)) {
        return false;
      }
    }
    return true;
  }

  /** One that is abstract may be anything, and is taken for a getter if it looks like one. */
  private static boolean allowsCallee(MethodInsnNode call, Call context, int depth) {
    if (Bytecodes.isBoxing(call)) {
      return true;
    }
    MethodNode code = context.methodNamed(call.owner, call.name, call.desc);
    return code == null
        ? !call.owner.startsWith("java/") && call.desc.startsWith("()L")
        : allowsWithCallees(code, context, depth + 1);
  }
}
