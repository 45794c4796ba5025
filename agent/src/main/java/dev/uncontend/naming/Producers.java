package dev.uncontend.naming;

import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.SourceInterpreter;
import org.objectweb.asm.tree.analysis.SourceValue;

/**
 * Tags each reference with the instructions that may have produced it, looking through locals,
 * stack shuffles and casts. An argument is tagged with a made-up load of its slot.
 */
final class Producers extends SourceInterpreter {
  Producers() {
    super(Opcodes.ASM9);
  }

  @Override
  public SourceValue newParameterValue(boolean isInstanceMethod, int local, Type type) {
    return new SourceValue(type.getSize(), new VarInsnNode(Opcodes.ALOAD, local));
  }

  @Override
  public SourceValue copyOperation(AbstractInsnNode instruction, SourceValue value) {
    // Numbers are never followed, and dropping their tags keeps big methods quick to analyse.
    boolean storesNumber =
        instruction.getOpcode() >= Opcodes.ISTORE && instruction.getOpcode() < Opcodes.ASTORE;
    return storesNumber ? new SourceValue(value.getSize()) : value;
  }

  @Override
  public SourceValue unaryOperation(AbstractInsnNode instruction, SourceValue value) {
    int opcode = instruction.getOpcode();
    return opcode == Opcodes.CHECKCAST || opcode == Opcodes.IINC
        ? value
        : super.unaryOperation(instruction, value);
  }

  /** The number of values that a call takes from the stack. */
  static int operandCount(AbstractInsnNode call) {
    if (call instanceof InvokeDynamicInsnNode) {
      return Type.getArgumentCount(((InvokeDynamicInsnNode) call).desc);
    }
    int receiver = call.getOpcode() == Opcodes.INVOKESTATIC ? 0 : 1;
    return receiver + Type.getArgumentCount(((MethodInsnNode) call).desc);
  }

  /** Null checks hand back what they are given. */
  @Override
  public SourceValue naryOperation(
      AbstractInsnNode instruction, List<? extends SourceValue> values) {
    if (instruction instanceof MethodInsnNode) {
      MethodInsnNode call = (MethodInsnNode) instruction;
      if (call.owner.equals("java/util/Objects") && call.name.equals("requireNonNull")) {
        return values.get(0);
      }
    }
    return super.naryOperation(instruction, values);
  }
}
