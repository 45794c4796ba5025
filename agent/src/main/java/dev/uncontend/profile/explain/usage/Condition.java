package dev.uncontend.profile.explain.usage;

import dev.uncontend.bytecode.Flow;
import dev.uncontend.bytecode.Instructions;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** A branch on two numbers. */
final class Condition {
  private static final int MOST_STEPS = 100;

  final AbstractInsnNode jump;
  final Set<AbstractInsnNode> left;

  /** Empty if the left side is compared with zero. */
  final Set<AbstractInsnNode> right;

  /** Whether it asks if they are equal, and not which is larger. */
  final boolean isEquality;

  private Condition(
      AbstractInsnNode jump, Set<AbstractInsnNode> left, Set<AbstractInsnNode> right) {
    this.jump = jump;
    this.left = left;
    this.right = right;
    int opcode = jump.getOpcode();
    this.isEquality =
        opcode == Opcodes.IFEQ
            || opcode == Opcodes.IFNE
            || opcode == Opcodes.IF_ICMPEQ
            || opcode == Opcodes.IF_ICMPNE;
  }

  static List<Condition> allIn(Flow flow) {
    List<Condition> conditions = new ArrayList<>();
    for (AbstractInsnNode jump : flow.consumers()) {
      if (Instructions.tests(jump)) {
        Set<AbstractInsnNode> tested = flow.operand(jump, 0);
        boolean viaSign =
            flow.operandCount(jump) == 1
                && tested.size() == 1
                && Instructions.compares(tested.iterator().next());
        AbstractInsnNode comparing = viaSign ? tested.iterator().next() : jump;
        conditions.add(new Condition(jump, flow.operand(comparing, 0), flow.operand(comparing, 1)));
      }
    }
    return conditions;
  }

  /**
   * Whether one of its ways throws, or ends the method or the loop's pass with no call but to an
   * atomic.
   */
  boolean refusesWork() {
    return givesUp(jump.getNext()) || givesUp(((JumpInsnNode) jump).label);
  }

  private static boolean givesUp(AbstractInsnNode start) {
    boolean works = false;
    AbstractInsnNode next = start;
    for (int steps = 0; next != null && steps < MOST_STEPS; steps++) {
      int opcode = next.getOpcode();
      if (opcode == Opcodes.ATHROW) {
        return true;
      }
      if (opcode == Opcodes.RETURN
          || Instructions.returnsValue(next)
          || (opcode == Opcodes.GOTO && isBackward((JumpInsnNode) next))) {
        return !works;
      }
      works |=
          next instanceof MethodInsnNode && !((MethodInsnNode) next).owner.contains("/atomic/");
      next = opcode == Opcodes.GOTO ? ((JumpInsnNode) next).label : next.getNext();
    }
    return false;
  }

  private static boolean isBackward(JumpInsnNode jump) {
    AbstractInsnNode later = jump;
    while (later != null && later != jump.label) {
      later = later.getNext();
    }
    return later == null;
  }

  /** Whether one side is 0 or 1, the counts at which nothing is left. */
  boolean isNearZero(Flow flow) {
    Long constant = constant(flow);
    return constant != null && constant >= 0 && constant <= 1;
  }

  /** The value of the side that is a constant, or null if neither is. */
  @Nullable Long constant(Flow flow) {
    Long constant = right.isEmpty() ? Long.valueOf(0) : flow.constant(right);
    return constant == null ? flow.constant(left) : constant;
  }

  /** Whether it tells the left side's values up to this one from those above it. */
  boolean splitsAfter(long value, Flow flow) {
    int opcode = jump.getOpcode();
    boolean includesConstant =
        opcode == Opcodes.IFLE
            || opcode == Opcodes.IFGT
            || opcode == Opcodes.IF_ICMPLE
            || opcode == Opcodes.IF_ICMPGT;
    return !isEquality
        && flow.constant(left) == null
        && Long.valueOf(includesConstant ? value : value + 1).equals(constant(flow));
  }
}
