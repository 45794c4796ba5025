package dev.uncontend.profile.explain.usage;

import dev.uncontend.bytecode.Bytecodes;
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

/** Makes out how a compare-and-set or an update function gets its new value from the old one. */
final class Formula {
  private enum Form {
    OLD,
    CONSTANT,
    /** Computed without the old value. */
    OTHER,
    PLUS,
    MINUS,
    EXTREME,
    /** The old value or one more, cut down to a range. */
    WRAPPED,
    /** Computed from the old value in any other way. */
    MIXED
  }

  private static final Set<Form> INDEPENDENT = EnumSet.of(Form.CONSTANT, Form.OTHER);
  private static final Set<Form> STEPS = EnumSet.of(Form.OLD, Form.PLUS, Form.MINUS);
  private static final int MOST_STEPS = 500;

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
   * The clues of one formula.
   *
   * @param write the compare-and-set, if it is in this method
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
      clues.add(formula.wrapsEarly() ? Clue.PICKS : Clue.ADDS_MORE);
    } else if (forms.equals(Set.of(Form.PLUS)) || forms.equals(Set.of(Form.MINUS))) {
      clues.add(forms.contains(Form.PLUS) ? Clue.ADDS_ANY : Clue.SUBTRACTS);
      clues.add(formula.conditionOn(forms.contains(Form.MINUS), write));
    } else {
      clues.add(Clue.OBSCURE);
    }
    return clues;
  }

  /** Whether the value starts over at the size of something, and not just before it overflows. */
  private boolean wrapsEarly() {
    for (AbstractInsnNode consumer : flow.consumers()) {
      Long bound = flow.constant(flow.operand(consumer, 1));
      if (bound != null && bound > Fates.MOST_CHOICES) {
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
   * A test after a subtraction has succeeded asks whether it was the last. One before a write is a
   * bound, unless it is a test for zero or a negative value.
   */
  private Clue conditionOn(boolean subtracts, @Nullable AbstractInsnNode write) {
    Clue clue = Clue.SUMS;
    for (Condition condition : Condition.allIn(flow)) {
      if (otherSide(condition) != null) {
        if (write != null && flow.isAfter(condition.jump, write)) {
          return subtracts ? Clue.RELEASES : Clue.SIGNALS;
        }
        clue = clue == Clue.CHECKS_BOUND ? clue : questionOf(condition, subtracts);
      }
    }
    return clue;
  }

  private Clue questionOf(Condition condition, boolean subtracts) {
    Long constant = condition.constant(flow);
    if (constant == null) {
      return Clue.CHECKS_BOUND;
    }
    if (subtracts) {
      return constant <= 1 ? Clue.CHECKS_FLOOR : Clue.CHECKS_BOUND;
    }
    boolean testsOld =
        formsOf(condition.left).contains(Form.OLD) || formsOf(condition.right).contains(Form.OLD);
    // A guard against overflow is no bound of the program's own.
    boolean isExtreme =
        constant <= 0 || constant == Integer.MAX_VALUE || constant == Long.MAX_VALUE;
    return testsOld && isExtreme ? Clue.CHECKS_IN_USE : Clue.CHECKS_BOUND;
  }

  /** What a condition compares the old value, or a step from it, with; null if it does not. */
  private @Nullable Set<AbstractInsnNode> otherSide(Condition condition) {
    Set<Form> left = formsOf(condition.left);
    Set<Form> right = formsOf(condition.right);
    if (!left.isEmpty() && STEPS.containsAll(left) && INDEPENDENT.containsAll(right)) {
      return condition.right;
    }
    return !right.isEmpty() && STEPS.containsAll(right) && INDEPENDENT.containsAll(left)
        ? condition.left
        : null;
  }

  private Set<Form> formsOf(Set<AbstractInsnNode> producers) {
    Set<Form> forms = EnumSet.noneOf(Form.class);
    for (AbstractInsnNode producer : producers) {
      if (old.contains(producer)) {
        forms.add(Form.OLD);
      } else if (++steps > MOST_STEPS) {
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
    if (Bytecodes.constantOf(producer) != null) {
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
    return forms.equals(Set.of(Form.OLD)) ? stepOf(producer, dependent) : Form.MIXED;
  }

  private Form stepOf(AbstractInsnNode producer, int oldPosition) {
    if (Instructions.takesExtreme(producer)) {
      return Form.EXTREME;
    }
    if (producer instanceof IincInsnNode) {
      return ((IincInsnNode) producer).incr < 0 ? Form.MINUS : Form.PLUS;
    }
    boolean subtracts = Instructions.subtracts(producer) && oldPosition == 0;
    if (!subtracts && !Instructions.adds(producer)) {
      return Form.MIXED;
    }
    Long amount = flow.constant(flow.operand(producer, 1 - oldPosition));
    return subtracts != (amount != null && amount < 0) ? Form.MINUS : Form.PLUS;
  }
}
