package dev.uncontend.usage;

import dev.uncontend.classfile.Bytecode;
import dev.uncontend.naming.Call;
import java.lang.reflect.Modifier;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Tells, with no object at hand, whether a shortcut could stand in for a method. */
final class Forwarding {
  private Forwarding() {}

  /** Whether the method does nothing but reach an object, make this call, and return its result. */
  static boolean isAll(Call call) {
    if (Modifier.isSynchronized(call.method.access)) {
      return false;
    }
    for (AbstractInsnNode instruction : call.method.instructions) {
      if (instruction != call.instruction && !isHarmless(instruction, call)) {
        return false;
      }
    }
    return true;
  }

  private static boolean isHarmless(AbstractInsnNode instruction, Call context) {
    int opcode = instruction.getOpcode();
    if (instruction instanceof MethodInsnNode) {
      MethodInsnNode call = (MethodInsnNode) instruction;
      return Bytecode.isBoxing(call) || isAccessor(call, context);
    }
    if (opcode == Opcodes.GETFIELD || opcode == Opcodes.GETSTATIC) {
      return Bytecode.isReference(Type.getType(((FieldInsnNode) instruction).desc));
    }
    return opcode <= Opcodes.ACONST_NULL
        || instruction instanceof VarInsnNode
        || Bytecode.constantOf(instruction) != null
        || Instructions.returnsValue(instruction)
        || Instructions.negates(instruction)
        || opcode == Opcodes.CHECKCAST
        || opcode == Opcodes.I2L
        || opcode == Opcodes.L2I;
  }

  /** One that is abstract may be anything, and is taken for a getter if it has no parameter. */
  private static boolean isAccessor(MethodInsnNode call, Call context) {
    if (call.owner.startsWith("java/") || !Bytecode.isReference(Type.getReturnType(call.desc))) {
      return false;
    }
    MethodNode code = context.methodNamed(call.owner, call.name, call.desc);
    if (code == null) {
      return call.desc.startsWith("()");
    }
    for (AbstractInsnNode instruction : code.instructions) {
      if (instruction instanceof MethodInsnNode || !isHarmless(instruction, context)) {
        return false;
      }
    }
    return !Modifier.isSynchronized(code.access);
  }
}
