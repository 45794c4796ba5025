package dev.uncontend.profile.explain.usage;

import dev.uncontend.bytecode.Code;
import dev.uncontend.bytecode.Flow;
import dev.uncontend.bytecode.Instructions;
import dev.uncontend.model.AtomicMethod;
import dev.uncontend.model.Clue;
import dev.uncontend.naming.Call;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodInsnNode;

/** What one call does to a word, as far as its own method shows. It holds no class. */
final class Write {
  static final Write OBSCURE = new Write(EnumSet.of(Clue.OBSCURE), false);

  private static final Set<String> STAMP_SOURCES =
      Set.of("currentTimeMillis", "nanoTime", "currentThread");

  private final Set<Clue> clues;

  /** Whether the call returns a value of the word, and not just whether it succeeded. */
  final boolean returnsValue;

  private Write(Set<Clue> clues, boolean returnsValue) {
    this.clues = clues;
    this.returnsValue = returnsValue;
  }

  /** A method reference has no operands to read, so only the name of the add counts. */
  static Write ofMethodReference(String add) {
    return new Write(EnumSet.of(directionOf(add)), true);
  }

  /** Null if the call does not write. */
  static @Nullable Write of(Call call) {
    MethodInsnNode write = call.instruction;
    AtomicMethod kind = AtomicMethod.ofAny(write.name);
    if (kind == null || kind == AtomicMethod.READ) {
      return null;
    }
    if (write.owner.endsWith("StampedReference")
        || write.owner.endsWith("MarkableReference")
        || write.name.contains("Bitwise")) {
      return OBSCURE;
    }
    Flow flow = call.code.flow();
    switch (kind) {
      case ADD:
        return new Write(EnumSet.of(directionOf(write, flow, -1)), true);
      case SET:
        return new Write(EnumSet.of(storeOf(write, flow, -1)), write.name.startsWith("getAnd"));
      case UPDATE:
        return new Write(updateOf(call, flow), true);
      default:
        return new Write(swapOf(write, flow), false);
    }
  }

  private static Clue directionOf(String add) {
    return add.contains("ecrement")
        ? Clue.SUBTRACTS
        : add.contains("ncrement") ? Clue.ADDS_ONE : Clue.ADDS_ANY;
  }

  /** The position is that of the operand which holds the delta, if the add takes one. */
  private static Clue directionOf(MethodInsnNode add, Flow flow, int position) {
    if (add.name.contains("crement")) {
      return directionOf(add.name);
    }
    Long delta = flow.constant(add, position);
    if (delta != null) {
      return delta < 0 ? Clue.SUBTRACTS : delta == 1 ? Clue.ADDS_ONE : Clue.ADDS_MORE;
    }
    for (AbstractInsnNode source : flow.sources(flow.operand(add, position))) {
      if (Instructions.negates(source)
          || (Instructions.subtracts(source) && Objects.equals(flow.constant(source, 0), 0L))) {
        return Clue.SUBTRACTS;
      }
    }
    return Clue.ADDS_ANY;
  }

  /** Classifies the value in one operand of a write. */
  private static Clue storeOf(MethodInsnNode write, Flow flow, int position) {
    Long constant = flow.constant(write, position);
    if (constant != null) {
      return constant == 0 ? Clue.CLEARS : Clue.STAMPS;
    }
    AbstractInsnNode source = flow.onlySource(write, position);
    if (source != null && source.getOpcode() == Opcodes.ACONST_NULL) {
      return Clue.CLEARS;
    }
    return STAMP_SOURCES.contains(Instructions.methodName(source)) ? Clue.STAMPS : Clue.STORES;
  }

  private static Set<Clue> swapOf(MethodInsnNode swap, Flow flow) {
    Clue from = storeOf(swap, flow, -2);
    Clue to = storeOf(swap, flow, -1);
    if (from == Clue.CLEARS && to == Clue.STAMPS) {
      return EnumSet.of(raisesFlag(swap, flow) ? Clue.STAMPS : Clue.ACQUIRES);
    }
    if (from == Clue.STAMPS && to == Clue.CLEARS) {
      return EnumSet.of(Clue.CLEARS);
    }
    // A compare-and-exchange returns the old value, which the next attempt may use.
    Set<AbstractInsnNode> old = new HashSet<>(flow.operand(swap, -2));
    if (swap.name.contains("Exchange")) {
      old.add(swap);
    }
    return from == Clue.STORES
        ? Formula.cluesOf(flow, old, flow.operand(swap, -1), swap)
        : OBSCURE.clues;
  }

  /**
   * A thread that takes a lock must know whether it succeeded. One that raises a flag ignores that,
   * or stores the same value anyway when it has failed.
   */
  private static boolean raisesFlag(MethodInsnNode swap, Flow flow) {
    if (Instructions.dropsResult(swap)) {
      return true;
    }
    Long raised = flow.constant(swap, -1);
    String field = Instructions.fieldName(flow.onlySource(swap, 0));
    for (AbstractInsnNode other : flow.consumers()) {
      if (raised != null
          && !field.isEmpty()
          && AtomicMethod.ofAny(Instructions.methodName(other)) == AtomicMethod.SET
          && raised.equals(flow.constant(other, -1))
          && field.equals(Instructions.fieldName(flow.onlySource(other, 0)))) {
        return true;
      }
    }
    return false;
  }

  private static Set<Clue> updateOf(Call call, Flow flow) {
    AbstractInsnNode lambda = functionOf(call, flow);
    Handle target = Instructions.lambdaTarget(lambda);
    if (lambda == null || target == null) {
      return OBSCURE.clues;
    }
    MethodInsnNode asCall =
        new MethodInsnNode(
            Opcodes.INVOKESTATIC, target.getOwner(), target.getName(), target.getDesc());
    if (Instructions.isMaxOrMin(asCall)) {
      return EnumSet.of(Clue.KEEPS_MAXIMUM);
    }
    if (Instructions.adds(asCall)) {
      return EnumSet.of(Clue.SUMS, directionOf(call.instruction, flow, -2));
    }
    Code body = call.resolve(asCall.owner, asCall.name, asCall.desc);
    if (body == null) {
      return OBSCURE.clues;
    }
    Flow inside = body.flow();
    Set<AbstractInsnNode> returned = new HashSet<>();
    for (AbstractInsnNode consumer : inside.consumers()) {
      if (Instructions.returnsValue(consumer)) {
        returned.addAll(inside.operand(consumer, 0));
      }
    }
    // The old value is the first parameter after those that the lambda captured.
    AbstractInsnNode old = inside.parameter(Instructions.operandCount(lambda));
    return Formula.cluesOf(inside, Set.of(old), returned, null);
  }

  /** The instruction that creates an update's function, there or in a static initialiser. */
  private static @Nullable AbstractInsnNode functionOf(Call update, Flow flow) {
    AbstractInsnNode source = flow.onlySource(update.instruction, -1);
    if (source != null && source.getOpcode() == Opcodes.GETSTATIC) {
      FieldInsnNode field = (FieldInsnNode) source;
      Code initialiser = update.resolve(field.owner, "<clinit>", "()V");
      for (AbstractInsnNode each :
          initialiser == null ? new InsnList() : initialiser.method.instructions) {
        if (each.getOpcode() == Opcodes.PUTSTATIC
            && Instructions.fieldName(each).equals(field.name)) {
          source = each.getPrevious();
        }
      }
    }
    return source;
  }

  /** The clues of the write itself, together with those of what became of its result. */
  Set<Clue> cluesWith(Set<Fate> fates) {
    Set<Clue> all = EnumSet.copyOf(clues);
    if (fates.isEmpty() || clues.contains(Clue.KEEPS_MAXIMUM) || clues.contains(Clue.OBSCURE)) {
      return all;
    }
    if (clues.contains(Clue.STAMPS) || clues.contains(Clue.STORES) || clues.contains(Clue.CLEARS)) {
      boolean acquires =
          clues.contains(Clue.STAMPS) && fates.equals(Set.of(Fate.TESTED_FOR_EQUALITY));
      return EnumSet.of(
          acquires ? Clue.ACQUIRES : clues.contains(Clue.CLEARS) ? Clue.CLEARS : Clue.STORES);
    }
    for (Fate fate : fates) {
      Clue clue = clueOf(fate, fates);
      if (clue != null) {
        all.add(clue);
      }
    }
    return all;
  }

  private @Nullable Clue clueOf(Fate fate, Set<Fate> fates) {
    switch (fate) {
      case TESTED_FOR_EQUALITY:
      case TESTED_FOR_SIGN:
        return clueOfTest(fate, fates);
      case TESTED_AGAINST_BOUND:
        return fates.contains(Fate.FEEDS_MAXIMUM) ? null : Clue.CHECKS_BOUND;
      case REFUSES:
        return Clue.REFUSES;
      case TESTED_WRAPPED:
        return fates.contains(Fate.PICKS) ? null : Clue.SIGNALS;
      case PICKS:
        return Clue.PICKS;
      case UNKNOWN:
        return Clue.OBSCURE;
      case CLAIMS_SLOT:
        return Clue.CLAIMS_SLOT;
      case FEEDS_MAXIMUM:
        return Clue.FEEDS_MAXIMUM;
      case ESCAPES:
        return clues.contains(Clue.PICKS) ? null : Clue.USES_VALUE;
      default:
        return null;
    }
  }

  /**
   * Interprets a test of the result against zero or for one value. After a subtraction it asks
   * whether the count has reached zero or gone below it. After an add of any amount, a test of the
   * sign looks for an overflow. A test adds no clue if the write was already guarded, or if the
   * value is a cursor that may have turned negative.
   */
  private @Nullable Clue clueOfTest(Fate fate, Set<Fate> fates) {
    if (clues.contains(Clue.CHECKS_BOUND)
        || clues.contains(Clue.CHECKS_FLOOR)
        || clues.contains(Clue.CHECKS_IN_USE)
        || fates.contains(Fate.PICKS)) {
      return null;
    }
    if (clues.contains(Clue.SUBTRACTS)) {
      if (fates.contains(Fate.TESTED_FOR_EQUALITY)) {
        return Clue.RELEASES;
      }
      return fates.contains(Fate.TESTED_FOR_REMAINDER) ? Clue.CHECKS_IN_USE : Clue.CHECKS_FLOOR;
    }
    return fate == Fate.TESTED_FOR_SIGN && clues.contains(Clue.ADDS_ANY)
        ? Clue.CHECKS_BOUND
        : Clue.SIGNALS;
  }
}
