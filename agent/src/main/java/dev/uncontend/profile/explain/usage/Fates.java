package dev.uncontend.profile.explain.usage;

import dev.uncontend.bytecode.Flow;
import dev.uncontend.bytecode.Instructions;
import dev.uncontend.model.AtomicMethod;
import dev.uncontend.naming.Call;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Follows a value forwards through one method, and into the methods that it is passed to. */
final class Fates {
  private static final int MOST_DEPTH = 2;

  /**
   * Nobody picks among more things than this. A wider range is that of IDs or of a ring's slots.
   */
  static final long MOST_CHOICES = 1024;

  private final Call context;
  private final Flow flow;
  private final int depth;
  private final Set<Fate> fates = EnumSet.noneOf(Fate.class);
  private final Set<AbstractInsnNode> followedWhole = new HashSet<>();
  private final Set<AbstractInsnNode> followedWrapped = new HashSet<>();

  private Fates(Call context, Flow flow, int depth) {
    this.context = context;
    this.flow = flow;
    this.depth = depth;
  }

  /** With {@code wrapped}, the result has been cut down to a range already. */
  static Set<Fate> ofResult(Call call, Flow flow, boolean wrapped) {
    Fates result = new Fates(call, flow, 0);
    result.follow(call.instruction, wrapped);
    return result.fates;
  }

  private void follow(AbstractInsnNode value, boolean wrapped) {
    if (!(wrapped ? followedWrapped : followedWhole).add(value)) {
      return;
    }
    for (Condition condition : Condition.allIn(flow)) {
      if (condition.left.contains(value) || condition.right.contains(value)) {
        fates.add(
            wrapped
                ? Fate.BITS_TESTED
                : condition.isEquality
                    ? Fate.TESTED_FOR_EQUALITY
                    : condition.isNearZero(flow)
                        ? Fate.TESTED_FOR_SIGN
                        : Fate.TESTED_AGAINST_BOUND);
        if (fates.contains(Fate.TESTED_AGAINST_BOUND) && condition.refusesWork()) {
          fates.add(Fate.REFUSES);
        }
        if (value == context.instruction && testsRemainder(condition)) {
          fates.add(Fate.TESTED_FOR_REMAINDER);
        }
      }
    }
    for (AbstractInsnNode consumer : flow.consumers()) {
      for (int position = 0; position < flow.operandCount(consumer); position++) {
        if (flow.operand(consumer, position).contains(value)
            && !Instructions.tests(consumer)
            && !Instructions.compares(consumer)) {
          consume(
              consumer,
              position,
              wrapped || isWrappedIfLarge(flow.operand(consumer, position), value));
        }
      }
    }
  }

  private boolean testsRemainder(Condition condition) {
    String name = context.instruction.name;
    return name.endsWith("AndGet")
        ? condition.splitsAfter(0, flow)
        : name.equals("getAndDecrement") && condition.splitsAfter(1, flow);
  }

  /**
   * Whether the operand is the value where that is in range, and else the value cut down, as after
   * {@code if (i >= n) i %= n}.
   */
  private boolean isWrappedIfLarge(Set<AbstractInsnNode> operand, AbstractInsnNode value) {
    for (AbstractInsnNode other : operand) {
      if (other != value && Instructions.wraps(other) && flow.operand(other, 0).contains(value)) {
        return true;
      }
    }
    return false;
  }

  private void consume(AbstractInsnNode consumer, int position, boolean wrapped) {
    int opcode = consumer.getOpcode();
    Long other = flow.constant(flow.operand(consumer, 1 - Math.min(1, position)));
    boolean shifts =
        (Instructions.adds(consumer) || Instructions.subtracts(consumer)) && other != null;
    if (Instructions.converts(consumer)
        || Instructions.negates(consumer)
        || shifts
        || opcode == Opcodes.IINC
        || Instructions.arithmeticName(consumer).equals("abs")) {
      follow(consumer, wrapped);
    } else if (Instructions.wraps(consumer) && (position == 0 || Instructions.masks(consumer))) {
      wrap(consumer, other, wrapped);
    } else if (Instructions.returnsValue(consumer)) {
      fates.add(wrapped ? Fate.RETURNED_WRAPPED : Fate.RETURNED);
    } else if (opcode == Opcodes.TABLESWITCH || opcode == Opcodes.LOOKUPSWITCH) {
      fates.add(wrapped ? Fate.BITS_TESTED : Fate.TESTED_FOR_EQUALITY);
    } else if (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE && position == 1) {
      fates.add(Fate.CLAIMS_SLOT);
    } else if (consumer instanceof MethodInsnNode) {
      pass((MethodInsnNode) consumer, position, wrapped);
    } else {
      fates.add(wrapped ? Fate.PICKS : Fate.ESCAPES);
    }
  }

  private void wrap(AbstractInsnNode consumer, @Nullable Long range, boolean wrapped) {
    boolean clearsSign = range != null && (range == Integer.MAX_VALUE || range == Long.MAX_VALUE);
    if (!clearsSign && range != null && range > MOST_CHOICES) {
      fates.add(Fate.CLAIMS_SLOT);
    } else {
      follow(consumer, wrapped || !clearsSign);
    }
  }

  /** Whether a compare-and-set only replaces the expected value with that value cut down. */
  private boolean wrapsItself(MethodInsnNode swap) {
    for (AbstractInsnNode next : flow.operand(swap, -1)) {
      if (!Instructions.wraps(next) || !flow.operand(next, 0).equals(flow.operand(swap, -2))) {
        return false;
      }
    }
    return true;
  }

  private void pass(MethodInsnNode call, int position, boolean wrapped) {
    AtomicMethod kind = AtomicMethod.ofAny(call.name);
    boolean last = position == flow.operandCount(call) - 1;
    if (kind == AtomicMethod.COMPARE_AND_SET
        && position >= flow.operandCount(call) - 2
        && wrapsItself(call)) {
      return;
    }
    if (wrapped && !last && (kind == AtomicMethod.SET || kind == AtomicMethod.COMPARE_AND_SET)) {
      fates.add(Fate.CLAIMS_SLOT);
      return;
    }
    if (!wrapped
        && (Instructions.arithmeticName(call).equals("max")
            || call.name.contains("ccumulate")
            || (last && kind == AtomicMethod.COMPARE_AND_SET))) {
      fates.add(Fate.FEEDS_MAXIMUM);
      return;
    }
    MethodNode callee =
        depth < MOST_DEPTH ? context.methodNamed(call.owner, call.name, call.desc) : null;
    if (callee == null) {
      fates.add(wrapped ? Fate.PICKS : Fate.ESCAPES);
      return;
    }
    Fates inside = new Fates(context, Flow.of(callee), depth + 1);
    inside.follow(inside.flow.parameter(position), wrapped);
    if (inside.fates.isEmpty()) {
      // An override may well use what this method ignores.
      fates.add(wrapped ? Fate.PICKS : Fate.ESCAPES);
    }
    if (inside.fates.remove(Fate.RETURNED)) {
      follow(call, false);
    }
    if (inside.fates.remove(Fate.RETURNED_WRAPPED)) {
      follow(call, true);
    }
    fates.addAll(inside.fates);
  }
}
