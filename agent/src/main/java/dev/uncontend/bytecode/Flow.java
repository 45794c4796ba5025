package dev.uncontend.bytecode;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.SourceInterpreter;
import org.objectweb.asm.tree.analysis.SourceValue;

/**
 * Which instruction of a method gives which other its operands, looking through local variables and
 * stack shuffles. A parameter is stood in for by a made-up load of its slot. Naming follows it
 * backwards from an atomic to its field, and the search for a role forwards from a result.
 */
public final class Flow extends SourceInterpreter {
  /** Instructions times slots. Beyond this the analysis would take megabytes. */
  public static final long MOST_CELLS = 2_000_000;

  private static final SourceValue EMPTY = new SourceValue(1);

  private final MethodNode method;
  private final Map<AbstractInsnNode, List<Set<AbstractInsnNode>>> operands = new LinkedHashMap<>();
  private final List<AbstractInsnNode> parameters = new ArrayList<>();

  private Flow(MethodNode method) {
    super(Opcodes.ASM9);
    this.method = method;
  }

  /** Throws {@link IllegalArgumentException} if the method is too large or malformed. */
  public static Flow of(MethodNode method) {
    if (cellsOf(method) > MOST_CELLS) {
      throw new IllegalArgumentException("too large to analyse");
    }
    Flow flow = new Flow(method);
    try {
      new Analyzer<>(flow).analyze("java/lang/Object", method);
    } catch (AnalyzerException unverifiable) {
      throw new IllegalArgumentException(unverifiable);
    }
    return flow;
  }

  /** What the size of a method's analysis grows with. */
  public static long cellsOf(MethodNode method) {
    return (long) method.instructions.size() * (method.maxLocals + method.maxStack);
  }

  /** What may have produced a reference operand, looking through casts and null checks too. */
  public Set<AbstractInsnNode> references(AbstractInsnNode instruction, int position) {
    return lookThrough(operand(instruction, position), true);
  }

  /** Counting a receiver as 0. */
  public AbstractInsnNode parameter(int position) {
    return parameters.get(position);
  }

  /** The instructions that take operands. */
  public Set<AbstractInsnNode> consumers() {
    return operands.keySet();
  }

  public int operandCount(AbstractInsnNode instruction) {
    return operands.getOrDefault(instruction, List.of()).size();
  }

  /** What may have produced an operand. A negative position counts from the last. */
  public Set<AbstractInsnNode> operand(AbstractInsnNode instruction, int position) {
    List<Set<AbstractInsnNode>> all = operands.getOrDefault(instruction, List.of());
    int index = position < 0 ? all.size() + position : position;
    return index >= 0 && index < all.size() ? all.get(index) : Set.of();
  }

  /** The producers, less the conversions that they end in. */
  public Set<AbstractInsnNode> sources(Set<AbstractInsnNode> producers) {
    return lookThrough(producers, false);
  }

  private Set<AbstractInsnNode> lookThrough(Set<AbstractInsnNode> producers, boolean references) {
    Set<AbstractInsnNode> seen = new HashSet<>(producers);
    Set<AbstractInsnNode> sources = new HashSet<>();
    for (Deque<AbstractInsnNode> pending = new ArrayDeque<>(producers); !pending.isEmpty(); ) {
      AbstractInsnNode next = pending.pop();
      if (references ? !Instructions.passesOn(next) : !Instructions.converts(next)) {
        sources.add(next);
        continue;
      }
      for (AbstractInsnNode converted : operand(next, 0)) {
        if (seen.add(converted)) {
          pending.push(converted);
        }
      }
    }
    return sources;
  }

  /** The one constant that these produce, or null. */
  public @Nullable Long constant(Set<AbstractInsnNode> producers) {
    Set<AbstractInsnNode> sources = sources(producers);
    return sources.size() == 1 ? Bytecodes.constantOf(sources.iterator().next()) : null;
  }

  public boolean isAfter(AbstractInsnNode one, AbstractInsnNode other) {
    return method.instructions.indexOf(one) > method.instructions.indexOf(other);
  }

  private void record(AbstractInsnNode instruction, List<? extends SourceValue> values) {
    List<Set<AbstractInsnNode>> producers = new ArrayList<>();
    for (SourceValue value : values) {
      producers.add(value.insns);
    }
    // The analyzer's last visit has the most producers.
    operands.put(instruction, producers);
  }

  /** One value for every slot that holds nothing, so that those merge at once too. */
  @Override
  public SourceValue newEmptyValue(int local) {
    return EMPTY;
  }

  @Override
  public SourceValue newParameterValue(boolean isInstanceMethod, int local, Type type) {
    AbstractInsnNode standIn = new VarInsnNode(Opcodes.ALOAD, local);
    parameters.add(standIn);
    return new SourceValue(type.getSize(), standIn);
  }

  /** Most slots hold one value on every path, and comparing their sets is most of the analysis. */
  @Override
  @SuppressWarnings("ReferenceEquality")
  public SourceValue merge(SourceValue one, SourceValue other) {
    return one == other ? one : super.merge(one, other);
  }

  @Override
  public SourceValue copyOperation(AbstractInsnNode instruction, SourceValue value) {
    return value;
  }

  @Override
  public SourceValue unaryOperation(AbstractInsnNode instruction, SourceValue value) {
    record(instruction, List.of(value));
    return super.unaryOperation(instruction, value);
  }

  @Override
  public SourceValue binaryOperation(
      AbstractInsnNode instruction, SourceValue left, SourceValue right) {
    record(instruction, List.of(left, right));
    return super.binaryOperation(instruction, left, right);
  }

  @Override
  public SourceValue ternaryOperation(
      AbstractInsnNode instruction, SourceValue array, SourceValue index, SourceValue value) {
    record(instruction, List.of(array, index, value));
    return super.ternaryOperation(instruction, array, index, value);
  }

  @Override
  public SourceValue naryOperation(
      AbstractInsnNode instruction, List<? extends SourceValue> values) {
    record(instruction, values);
    return super.naryOperation(instruction, values);
  }
}
