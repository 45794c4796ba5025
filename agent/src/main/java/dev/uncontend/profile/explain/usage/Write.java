package dev.uncontend.profile.explain.usage;

import dev.uncontend.bytecode.ClassFiles;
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
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** What one call does to a word, as far as its own method shows. It holds no class. */
final class Write {
  static final Write OBSCURE = new Write(EnumSet.of(Clue.OBSCURE), false);

  private final Set<Clue> clues;

  /** Whether the call returns a value of the word, and not just whether it succeeded. */
  final boolean returnsValue;

  private Write(Set<Clue> clues, boolean returnsValue) {
    this.clues = clues;
    this.returnsValue = returnsValue;
  }

  static Write adding(Clue direction) {
    return new Write(EnumSet.of(direction), true);
  }

  /** Null if the call does not write. */
  static @Nullable Write of(Call call, Flow flow) {
    MethodInsnNode instruction = call.instruction;
    AtomicMethod kind = AtomicMethod.ofAny(instruction.name);
    if (kind == null || kind == AtomicMethod.READ) {
      return null;
    }
    if (instruction.owner.endsWith("edReference")
        || instruction.owner.endsWith("bleReference")
        || instruction.name.contains("Bitwise")) {
      return OBSCURE;
    }
    if (kind == AtomicMethod.ADD) {
      return adding(directionOf(instruction, flow, -1));
    }
    if (kind == AtomicMethod.SET) {
      return new Write(
          EnumSet.of(storeOf(flow, flow.operand(instruction, -1))),
          instruction.name.startsWith("getAnd"));
    }
    return kind == AtomicMethod.UPDATE
        ? new Write(updateOf(call, flow), true)
        : new Write(swapOf(instruction, flow), false);
  }

  private static Clue directionOf(MethodInsnNode add, Flow flow, int position) {
    if (add.name.contains("crement")) {
      return add.name.contains("ecrement") ? Clue.SUBTRACTS : Clue.ADDS_ONE;
    }
    Long delta = flow.constant(flow.operand(add, position));
    if (delta != null) {
      return delta < 0 ? Clue.SUBTRACTS : delta == 1 ? Clue.ADDS_ONE : Clue.ADDS_MORE;
    }
    for (AbstractInsnNode source : flow.sources(flow.operand(add, position))) {
      if (Instructions.negates(source)
          || (Instructions.subtracts(source)
              && Objects.equals(flow.constant(flow.operand(source, 0)), 0L))) {
        return Clue.SUBTRACTS;
      }
    }
    return Clue.ADDS_ANY;
  }

  private static Clue storeOf(Flow flow, Set<AbstractInsnNode> value) {
    Set<AbstractInsnNode> sources = flow.sources(value);
    AbstractInsnNode source = sources.size() == 1 ? sources.iterator().next() : null;
    Long constant = flow.constant(value);
    if (source == null || constant != null || source.getOpcode() == Opcodes.ACONST_NULL) {
      return source == null
          ? Clue.STORES
          : constant == null || constant == 0 ? Clue.CLEARS : Clue.STAMPS;
    }
    String called = source instanceof MethodInsnNode ? ((MethodInsnNode) source).name : "";
    return Set.of("currentTimeMillis", "nanoTime", "currentThread").contains(called)
        ? Clue.STAMPS
        : Clue.STORES;
  }

  private static Set<Clue> swapOf(MethodInsnNode swap, Flow flow) {
    Clue from = storeOf(flow, flow.operand(swap, -2));
    Clue to = storeOf(flow, flow.operand(swap, -1));
    if (from == Clue.CLEARS && to == Clue.STAMPS) {
      return EnumSet.of(raisesFlag(swap, flow) ? Clue.STAMPS : Clue.ACQUIRES);
    }
    if (from == Clue.STAMPS && to == Clue.CLEARS) {
      return EnumSet.of(Clue.CLEARS);
    }
    // An exchange returns the old value too.
    Set<AbstractInsnNode> old = new HashSet<>(flow.operand(swap, -2));
    if (swap.name.contains("Exchange")) {
      old.add(swap);
    }
    return from == Clue.STORES
        ? Formula.cluesOf(flow, old, flow.operand(swap, -1), swap)
        : EnumSet.of(Clue.OBSCURE);
  }

  /**
   * A thread that takes a lock must know whether it succeeded. One that raises a flag ignores that,
   * or stores the same value anyway when it has failed.
   */
  private static boolean raisesFlag(MethodInsnNode swap, Flow flow) {
    if (swap.desc.endsWith(")V") || ClassFiles.discardsResult(swap)) {
      return true;
    }
    Long raised = flow.constant(flow.operand(swap, -1));
    for (AbstractInsnNode other : flow.consumers()) {
      if (raised != null
          && other instanceof MethodInsnNode
          && AtomicMethod.ofAny(((MethodInsnNode) other).name) == AtomicMethod.SET
          && raised.equals(flow.constant(flow.operand(other, -1)))
          && fieldCalled(swap, flow) != null
          && Objects.equals(fieldCalled(swap, flow), fieldCalled(other, flow))) {
        return true;
      }
    }
    return false;
  }

  /** The name of the field that a call's receiver was loaded from, or null. */
  private static @Nullable String fieldCalled(AbstractInsnNode call, Flow flow) {
    Set<AbstractInsnNode> receiver = flow.references(call, 0);
    AbstractInsnNode load = receiver.size() == 1 ? receiver.iterator().next() : null;
    return load instanceof FieldInsnNode ? ((FieldInsnNode) load).name : null;
  }

  private static Set<Clue> updateOf(Call call, Flow flow) {
    InvokeDynamicInsnNode lambda = lambdaOf(call, flow, flow.operand(call.instruction, -1));
    if (lambda == null) {
      return EnumSet.of(Clue.OBSCURE);
    }
    Handle target = (Handle) lambda.bsmArgs[1];
    MethodInsnNode asCall =
        new MethodInsnNode(
            Opcodes.INVOKESTATIC, target.getOwner(), target.getName(), target.getDesc());
    if (Instructions.takesExtreme(asCall)) {
      return EnumSet.of(Clue.KEEPS_MAXIMUM);
    }
    if (Instructions.adds(asCall)) {
      return EnumSet.of(Clue.SUMS, directionOf(call.instruction, flow, -2));
    }
    MethodNode body = call.methodNamed(target.getOwner(), target.getName(), target.getDesc());
    if (body == null) {
      return EnumSet.of(Clue.OBSCURE);
    }
    Flow inside = Flow.of(body);
    Set<AbstractInsnNode> returned = new HashSet<>();
    for (AbstractInsnNode consumer : inside.consumers()) {
      if (Instructions.returnsValue(consumer)) {
        returned.addAll(inside.operand(consumer, 0));
      }
    }
    return Formula.cluesOf(
        inside, Set.of(inside.parameter(Type.getArgumentCount(lambda.desc))), returned, null);
  }

  /** The lambda that is made on the spot, or that a static field was given. */
  private static @Nullable InvokeDynamicInsnNode lambdaOf(
      Call call, Flow flow, Set<AbstractInsnNode> function) {
    Set<AbstractInsnNode> sources = flow.sources(function);
    AbstractInsnNode source = sources.size() == 1 ? sources.iterator().next() : null;
    if (source != null && source.getOpcode() == Opcodes.GETSTATIC) {
      FieldInsnNode field = (FieldInsnNode) source;
      MethodNode initialiser = call.methodNamed(field.owner, "<clinit>", "()V");
      for (AbstractInsnNode each :
          initialiser == null ? new InsnList() : initialiser.instructions) {
        if (each.getOpcode() == Opcodes.PUTSTATIC
            && ((FieldInsnNode) each).name.equals(field.name)) {
          source = each.getPrevious();
        }
      }
    }
    boolean isLambda =
        source instanceof InvokeDynamicInsnNode
            && ((InvokeDynamicInsnNode) source)
                .bsm
                .getOwner()
                .equals("java/lang/invoke/LambdaMetafactory");
    return isLambda ? (InvokeDynamicInsnNode) source : null;
  }

  /** The clues of the write, together with those of what became of its result. */
  Set<Clue> with(Set<Fate> fates) {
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
        return testOf(fate, fates);
      case TESTED_AGAINST_BOUND:
        return fates.contains(Fate.FEEDS_MAXIMUM) ? null : Clue.CHECKS_BOUND;
      case REFUSES:
        return Clue.REFUSES;
      case BITS_TESTED:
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
   * A count that falls is tested for its end, or for having gone below what there was. One that
   * rises by any amount is tested for overflow, and a cursor for having turned negative.
   */
  private @Nullable Clue testOf(Fate fate, Set<Fate> fates) {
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
