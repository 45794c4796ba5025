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
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** A branch that compares two numbers. */
final class Condition {
  private static final int MAX_STEPS = 100;

  final JumpInsnNode jump;
  final Set<AbstractInsnNode> left;

  /** Empty if the left side is compared with zero. */
  final Set<AbstractInsnNode> right;

  /** Whether it tests for equality, as opposed to order. */
  final boolean isEquality;

  private final Flow flow;

  /** The instruction that takes both sides: the jump itself, or an {@code lcmp} or the like. */
  private final AbstractInsnNode comparison;

  private Condition(JumpInsnNode jump, Flow flow) {
    Set<AbstractInsnNode> tested = flow.operand(jump, 0);
    boolean testsComparison =
        flow.operandCount(jump) == 1
            && tested.size() == 1
            && Instructions.compares(tested.iterator().next());
    this.jump = jump;
    this.flow = flow;
    this.comparison = testsComparison ? tested.iterator().next() : jump;
    this.left = flow.operand(comparison, 0);
    this.right = flow.operand(comparison, 1);
    this.isEquality =
        Instructions.isBetween(jump, Opcodes.IFEQ, Opcodes.IFNE)
            || Instructions.isBetween(jump, Opcodes.IF_ICMPEQ, Opcodes.IF_ICMPNE);
  }

  static List<Condition> allIn(Flow flow) {
    List<Condition> conditions = new ArrayList<>();
    for (AbstractInsnNode each : flow.consumers()) {
      if (Instructions.branchesOnInts(each)) {
        conditions.add(new Condition((JumpInsnNode) each, flow));
      }
    }
    return conditions;
  }

  /**
   * Whether one of its two branches throws, or else reaches the end of the method or of the loop's
   * body without calling anything but an atomic.
   */
  boolean refusesWork() {
    return givesUp(jump.getNext()) || givesUp(jump.label);
  }

  private boolean givesUp(AbstractInsnNode start) {
    boolean works = false;
    AbstractInsnNode next = start;
    for (int steps = 0; next != null && steps < MAX_STEPS; steps++) {
      if (next.getOpcode() == Opcodes.ATHROW) {
        return true;
      }
      LabelNode target = next.getOpcode() == Opcodes.GOTO ? ((JumpInsnNode) next).label : null;
      if (Instructions.isBetween(next, Opcodes.IRETURN, Opcodes.RETURN)
          || (target != null && flow.isAfter(next, target))) {
        return !works;
      }
      works |=
          next instanceof MethodInsnNode && !Instructions.methodOwner(next).contains("/atomic/");
      next = target != null ? target : next.getNext();
    }
    return false;
  }

  boolean isWithZeroOrOne() {
    Long constant = constant();
    return constant != null && constant >= 0 && constant <= 1;
  }

  /** The value of the side that is a constant, or null if neither is. */
  @Nullable Long constant() {
    Long constant = right.isEmpty() ? Long.valueOf(0) : flow.constant(comparison, 1);
    return constant == null ? flow.constant(comparison, 0) : constant;
  }

  /** Whether it is equivalent to {@code left <= value}, or to the opposite of that. */
  boolean splitsAfter(long value) {
    boolean includesConstant =
        Instructions.isBetween(jump, Opcodes.IFGT, Opcodes.IFLE)
            || Instructions.isBetween(jump, Opcodes.IF_ICMPGT, Opcodes.IF_ICMPLE);
    return !isEquality
        && flow.constant(comparison, 0) == null
        && Long.valueOf(includesConstant ? value : value + 1).equals(constant());
  }
}
