package dev.uncontend.profile.explain.usage;

import dev.uncontend.bytecode.Code;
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

/** Follows a value forwards through one method, and into the methods that it is passed to. */
final class Fates {
  private static final int MAX_CALL_DEPTH = 2;

  /** A range that is wider than this is taken for IDs or a ring buffer, and not for a choice. */
  static final long MAX_CHOICES = 1024;

  private final Call start;
  private final Flow flow;
  private final int depth;
  private final Set<Fate> fates = EnumSet.noneOf(Fate.class);
  private final Set<AbstractInsnNode> followedWhole = new HashSet<>();
  private final Set<AbstractInsnNode> followedWrapped = new HashSet<>();

  private Fates(Call start, Flow flow, int depth) {
    this.start = start;
    this.flow = flow;
    this.depth = depth;
  }

  /** With {@code wrapped}, the callee has already reduced the result to a range. */
  static Set<Fate> ofResult(Call call, boolean wrapped) {
    Fates result = new Fates(call, call.code.flow(), 0);
    result.follow(call.instruction, wrapped);
    return result.fates;
  }

  private void follow(AbstractInsnNode value, boolean wrapped) {
    if (!(wrapped ? followedWrapped : followedWhole).add(value)) {
      return;
    }
    for (Condition condition : Condition.allIn(flow)) {
      if (condition.left.contains(value) || condition.right.contains(value)) {
        test(condition, value, wrapped);
      }
    }
    for (Flow.Operand use : flow.usesOf(value)) {
      if (!Instructions.branchesOnInts(use.consumer) && !Instructions.compares(use.consumer)) {
        consume(use.consumer, use.position, wrapped || isWrappedIfLarge(use, value));
      }
    }
  }

  private void test(Condition condition, AbstractInsnNode value, boolean wrapped) {
    if (wrapped || condition.isEquality) {
      fates.add(wrapped ? Fate.TESTED_WRAPPED : Fate.TESTED_FOR_EQUALITY);
    } else {
      fates.add(condition.isWithZeroOrOne() ? Fate.TESTED_FOR_SIGN : Fate.TESTED_AGAINST_BOUND);
    }
    if (fates.contains(Fate.TESTED_AGAINST_BOUND) && condition.refusesWork()) {
      fates.add(Fate.REFUSES);
    }
    String write = value == start.instruction ? start.instruction.name : "";
    if ((write.endsWith("AndGet") && condition.splitsAfter(0))
        || (write.equals("getAndDecrement") && condition.splitsAfter(1))) {
      fates.add(Fate.TESTED_FOR_REMAINDER);
    }
  }

  /**
   * Whether the operand is either the value or its remainder, as after {@code if (i >= n) i %= n}.
   */
  private boolean isWrappedIfLarge(Flow.Operand use, AbstractInsnNode value) {
    for (AbstractInsnNode other : flow.operand(use.consumer, use.position)) {
      if (other != value && Instructions.wraps(other) && flow.operand(other, 0).contains(value)) {
        return true;
      }
    }
    return false;
  }

  private void consume(AbstractInsnNode consumer, int position, boolean wrapped) {
    Long other = flow.constant(consumer, position == 0 ? 1 : 0);
    boolean addsConstant =
        consumer.getOpcode() == Opcodes.IINC
            || ((Instructions.adds(consumer) || Instructions.subtracts(consumer)) && other != null);
    boolean masks = Instructions.isBetween(consumer, Opcodes.IAND, Opcodes.LAND);
    if (Instructions.converts(consumer)
        || Instructions.negates(consumer)
        || addsConstant
        || Instructions.arithmeticName(consumer).equals("abs")) {
      follow(consumer, wrapped);
    } else if (Instructions.wraps(consumer) && (position == 0 || masks)) {
      wrap(consumer, other, wrapped);
    } else if (Instructions.returnsValue(consumer)) {
      fates.add(wrapped ? Fate.RETURNED_WRAPPED : Fate.RETURNED);
    } else if (Instructions.isBetween(consumer, Opcodes.TABLESWITCH, Opcodes.LOOKUPSWITCH)) {
      fates.add(wrapped ? Fate.TESTED_WRAPPED : Fate.TESTED_FOR_EQUALITY);
    } else if (Instructions.isBetween(consumer, Opcodes.IASTORE, Opcodes.SASTORE)
        && position == 1) {
      fates.add(Fate.CLAIMS_SLOT);
    } else if (consumer instanceof MethodInsnNode) {
      pass((MethodInsnNode) consumer, position, wrapped);
    } else {
      fates.add(Fate.escaping(wrapped));
    }
  }

  private void wrap(AbstractInsnNode consumer, @Nullable Long range, boolean wrapped) {
    boolean clearsSign = range != null && (range == Integer.MAX_VALUE || range == Long.MAX_VALUE);
    if (!clearsSign && range != null && range > MAX_CHOICES) {
      fates.add(Fate.CLAIMS_SLOT);
    } else {
      follow(consumer, wrapped || !clearsSign);
    }
  }

  /** Whether a compare-and-set only replaces the expected value with its own remainder. */
  private boolean wrapsInPlace(MethodInsnNode swap) {
    for (AbstractInsnNode next : flow.operand(swap, -1)) {
      if (!Instructions.wraps(next) || !flow.operand(next, 0).equals(flow.operand(swap, -2))) {
        return false;
      }
    }
    return true;
  }

  private void pass(MethodInsnNode call, int position, boolean wrapped) {
    AtomicMethod kind = AtomicMethod.ofAny(call.name);
    boolean swaps = kind == AtomicMethod.COMPARE_AND_SET;
    int fromEnd = flow.operandCount(call) - 1 - position;
    if (swaps && fromEnd <= 1 && wrapsInPlace(call)) {
      return;
    }
    if (wrapped && fromEnd > 0 && (swaps || kind == AtomicMethod.SET)) {
      fates.add(Fate.CLAIMS_SLOT);
    } else if (!wrapped
        && (Instructions.arithmeticName(call).equals("max")
            || call.name.contains("ccumulate")
            || (swaps && fromEnd == 0))) {
      fates.add(Fate.FEEDS_MAXIMUM);
    } else {
      followInto(call, position, wrapped);
    }
  }

  private void followInto(MethodInsnNode call, int position, boolean wrapped) {
    Code callee = depth < MAX_CALL_DEPTH ? start.resolve(call.owner, call.name, call.desc) : null;
    Set<Fate> inside = EnumSet.noneOf(Fate.class);
    if (callee != null) {
      Fates search = new Fates(start, callee.flow(), depth + 1);
      search.follow(search.flow.parameter(position), wrapped);
      inside = search.fates;
    }
    // Even if the callee ignores the value, an override of it may not.
    if (inside.isEmpty()) {
      fates.add(Fate.escaping(wrapped));
    }
    if (inside.remove(Fate.RETURNED)) {
      follow(call, false);
    }
    if (inside.remove(Fate.RETURNED_WRAPPED)) {
      follow(call, true);
    }
    fates.addAll(inside);
  }
}
