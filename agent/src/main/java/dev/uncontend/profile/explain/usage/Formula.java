package dev.uncontend.profile.explain.usage;

import dev.uncontend.bytecode.Flow;
import dev.uncontend.bytecode.Instructions;
import dev.uncontend.model.Clue;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IincInsnNode;

/**
 * Works out how a compare-and-set or an update function computes its new value from the old one.
 */
final class Formula {
  /** How a value relates to the old value of the word. */
  private enum Form {
    OLD,
    CONSTANT,
    /** It is no constant, and does not depend on the old value. */
    OTHER,
    PLUS,
    MINUS,
    /** It is the maximum or the minimum of the old value and another. */
    EXTREME,
    /** It is the old value, or that plus something, reduced to a range. */
    WRAPPED,
    /** It depends on the old value in any other way. */
    MIXED
  }

  private static final Set<Form> INDEPENDENT = EnumSet.of(Form.CONSTANT, Form.OTHER);
  private static final Set<Form> OLD_WITH_OFFSET = EnumSet.of(Form.OLD, Form.PLUS, Form.MINUS);
  private static final int MAX_STEPS = 500;

  private final Flow flow;
  private final Set<AbstractInsnNode> old;
  private final Set<AbstractInsnNode> visiting = new HashSet<>();
  private int steps;
  private boolean convertsBits;

  private Formula(Flow flow, Set<AbstractInsnNode> old) {
    this.flow = flow;
    this.old = old;
  }

  /**
   * The clues that the computation of {@code next} from {@code old} gives.
   *
   * @param write the compare-and-set, or null if the method is an update function
   */
  static Set<Clue> cluesOf(
      Flow flow,
      Set<AbstractInsnNode> old,
      Set<AbstractInsnNode> next,
      @Nullable AbstractInsnNode write) {
    Formula formula = new Formula(flow, flow.sources(old));
    Set<Form> forms = formula.formsOf(next);
    Set<Clue> clues = EnumSet.noneOf(Clue.class);
    if (formula.convertsBits) {
      clues.add(Clue.DOUBLE);
    }
    forms.remove(Form.OLD);
    if (forms.equals(Set.of(Form.EXTREME))
        || (forms.equals(Set.of(Form.OTHER)) && formula.comparesOldWith(next))) {
      clues.add(Clue.KEEPS_MAXIMUM);
    } else if (forms.equals(Set.of(Form.WRAPPED))
        || forms.equals(Set.of(Form.PLUS, Form.CONSTANT))) {
      clues.add(Clue.ADDS_ONE);
      clues.add(formula.wrapsAtSmallBound() ? Clue.PICKS : Clue.ADDS_MORE);
    } else if (forms.equals(Set.of(Form.PLUS)) || forms.equals(Set.of(Form.MINUS))) {
      clues.add(forms.contains(Form.PLUS) ? Clue.ADDS_ANY : Clue.SUBTRACTS);
      clues.add(formula.clueOfTests(forms.contains(Form.MINUS), write));
    } else {
      clues.add(Clue.OBSCURE);
    }
    return clues;
  }

  /** Whether the value wraps around at a small bound, and not just to avoid an overflow. */
  private boolean wrapsAtSmallBound() {
    for (AbstractInsnNode consumer : flow.consumers()) {
      Long bound = flow.constant(consumer, 1);
      if (bound != null && bound > Fates.MAX_CHOICES) {
        return false;
      }
    }
    return true;
  }

  private boolean comparesOldWith(Set<AbstractInsnNode> next) {
    for (Condition condition : Condition.allIn(flow)) {
      Set<AbstractInsnNode> other = otherSide(condition);
      if (!condition.isEquality
          && other != null
          && !Collections.disjoint(flow.sources(other), flow.sources(next))) {
        return true;
      }
    }
    return false;
  }

  /**
   * Classifies the tests of the old value. One that follows the write asks whether this was the
   * last subtraction, or looks for a signal. One that precedes it guards the write, and a bound
   * outranks any other guard.
   */
  private Clue clueOfTests(boolean subtracts, @Nullable AbstractInsnNode write) {
    Clue clue = Clue.SUMS;
    for (Condition condition : Condition.allIn(flow)) {
      if (otherSide(condition) != null) {
        if (write != null && flow.isAfter(condition.jump, write)) {
          return subtracts ? Clue.RELEASES : Clue.SIGNALS;
        }
        clue = clue == Clue.CHECKS_BOUND ? clue : clueOfGuard(condition, subtracts);
      }
    }
    return clue;
  }

  private Clue clueOfGuard(Condition condition, boolean subtracts) {
    Long constant = condition.constant();
    if (constant == null) {
      return Clue.CHECKS_BOUND;
    }
    if (subtracts) {
      return constant <= 1 ? Clue.CHECKS_FLOOR : Clue.CHECKS_BOUND;
    }
    boolean testsOld =
        formsOf(condition.left).contains(Form.OLD) || formsOf(condition.right).contains(Form.OLD);
    // A test for zero, a negative value or an overflow is no limit that the program has chosen.
    boolean isExtreme =
        constant <= 0 || constant == Integer.MAX_VALUE || constant == Long.MAX_VALUE;
    return testsOld && isExtreme ? Clue.CHECKS_IN_USE : Clue.CHECKS_BOUND;
  }

  /**
   * The value with which a condition compares the old value, or the old value plus or minus
   * something. Null if the condition does not test the old value.
   */
  private @Nullable Set<AbstractInsnNode> otherSide(Condition condition) {
    Set<Form> left = formsOf(condition.left);
    Set<Form> right = formsOf(condition.right);
    if (!left.isEmpty() && OLD_WITH_OFFSET.containsAll(left) && INDEPENDENT.containsAll(right)) {
      return condition.right;
    }
    return !right.isEmpty() && OLD_WITH_OFFSET.containsAll(right) && INDEPENDENT.containsAll(left)
        ? condition.left
        : null;
  }

  private Set<Form> formsOf(Set<AbstractInsnNode> producers) {
    Set<Form> forms = EnumSet.noneOf(Form.class);
    for (AbstractInsnNode producer : producers) {
      if (old.contains(producer)) {
        forms.add(Form.OLD);
      } else if (++steps > MAX_STEPS) {
        forms.add(Form.MIXED);
      } else if (visiting.add(producer)) {
        convertsBits |= Instructions.convertsBits(producer);
        forms.addAll(
            Instructions.converts(producer)
                ? formsOf(flow.operand(producer, 0))
                : Set.of(formOf(producer)));
        visiting.remove(producer);
      }
    }
    return forms;
  }

  private Form formOf(AbstractInsnNode producer) {
    if (Instructions.constantOf(producer) != null) {
      return Form.CONSTANT;
    }
    int dependent = -1;
    Set<Form> forms = Set.of();
    for (int position = 0; position < flow.operandCount(producer); position++) {
      Set<Form> ofOperand = formsOf(flow.operand(producer, position));
      if (!INDEPENDENT.containsAll(ofOperand)) {
        if (dependent >= 0) {
          return Form.MIXED;
        }
        dependent = position;
        forms = ofOperand;
      }
    }
    if (dependent < 0) {
      return Form.OTHER;
    }
    if ((forms.equals(Set.of(Form.PLUS)) || forms.equals(Set.of(Form.OLD)))
        && dependent == 0
        && Instructions.wraps(producer)) {
      return Form.WRAPPED;
    }
    return forms.equals(Set.of(Form.OLD)) ? formOfOperationOnOld(producer, dependent) : Form.MIXED;
  }

  private Form formOfOperationOnOld(AbstractInsnNode producer, int oldPosition) {
    if (Instructions.isMaxOrMin(producer)) {
      return Form.EXTREME;
    }
    if (producer instanceof IincInsnNode) {
      return ((IincInsnNode) producer).incr < 0 ? Form.MINUS : Form.PLUS;
    }
    boolean subtracts = Instructions.subtracts(producer) && oldPosition == 0;
    if (!subtracts && !Instructions.adds(producer)) {
      return Form.MIXED;
    }
    Long amount = flow.constant(producer, 1 - oldPosition);
    return subtracts != (amount != null && amount < 0) ? Form.MINUS : Form.PLUS;
  }
}
