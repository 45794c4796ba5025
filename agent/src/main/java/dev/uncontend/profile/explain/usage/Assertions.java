package dev.uncontend.profile.explain.usage;

import dev.uncontend.bytecode.Code;
import dev.uncontend.bytecode.Flow;
import dev.uncontend.bytecode.Instructions;
import dev.uncontend.runtime.FieldLayout;
import dev.uncontend.runtime.JdkInternals;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;

/**
 * Recognises a result that only {@code assert} statements read. The compiler turns each of those
 * into code that starts at a static field of the class and ends in a {@code throw}:
 *
 * <pre>
 *     int left = count.addAndGet(-n);
 *     if (!$assertionsDisabled &amp;&amp; left &lt; 0) throw new AssertionError();
 * </pre>
 */
final class Assertions {
  private static final String DISABLED = "$assertionsDisabled";

  private Assertions() {}

  /** Reads the class's own field, because a class loader can enable assertions with no JVM flag. */
  static boolean areDisabledIn(Class<?> type) {
    long offset = FieldLayout.offsetOf(type, DISABLED, "Z", true);
    return offset != FieldLayout.UNKNOWN && JdkInternals.getBits(type, offset, 1) != 0;
  }

  /** Whether a call is outside any assertion, and its result is used only inside assertions. */
  static boolean areOnlyReadersOf(AbstractInsnNode call, Code code) {
    AbstractInsnNode next = Instructions.skipLabels(call.getNext());
    AbstractInsnNode result = next != null && Instructions.converts(next) ? next : call;
    try {
      List<Flow.Operand> uses = hasAssertion(code) ? code.flow().usesOf(result) : List.of();
      for (Flow.Operand use : uses) {
        if (!isInAssertion(use.consumer)) {
          return false;
        }
      }
      return !uses.isEmpty() && !isInAssertion(call);
    } catch (IllegalArgumentException unanalysable) {
      return false;
    }
  }

  /** This spares most methods the analysis of their data flow. */
  private static boolean hasAssertion(Code code) {
    for (AbstractInsnNode each : code.method.instructions) {
      if (Instructions.fieldName(each).equals(DISABLED)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isInAssertion(AbstractInsnNode instruction) {
    Set<AbstractInsnNode> passed = new HashSet<>();
    AbstractInsnNode earlier = instruction;
    while (earlier != null && earlier.getOpcode() != Opcodes.ATHROW) {
      AbstractInsnNode jump = earlier.getNext();
      if (Instructions.fieldName(earlier).equals(DISABLED) && jump.getOpcode() == Opcodes.IFNE) {
        // An assertion that cannot fail has no throw, and ends where this jump leads.
        return !passed.contains(((JumpInsnNode) jump).label);
      }
      passed.add(earlier);
      earlier = earlier.getPrevious();
    }
    return false;
  }
}
