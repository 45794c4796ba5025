package dev.uncontend.bytecode;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.Frame;
import org.objectweb.asm.tree.analysis.SourceInterpreter;
import org.objectweb.asm.tree.analysis.SourceValue;

/**
 * The data flow of one method: which instructions produce the operands of which others, looking
 * through local variables and stack shuffles. A parameter is represented by a synthetic load of its
 * slot, which is not part of the method.
 */
public final class Flow extends SourceInterpreter {
  /** The limit on instructions times slots, beyond which the analysis would take megabytes. */
  static final long MAX_CELLS = 2_000_000;

  private static final SourceValue EMPTY = new SourceValue(1);

  private final MethodNode method;
  private final Map<AbstractInsnNode, List<Set<AbstractInsnNode>>> operands = new LinkedHashMap<>();
  private final List<AbstractInsnNode> parameters = new ArrayList<>();

  /**
   * From each store to the producers of its value. As in {@link #operands}, a load of a local
   * variable is recorded as a producer, and is resolved only on demand.
   */
  private final Map<AbstractInsnNode, Set<AbstractInsnNode>> stored = new HashMap<>();

  private final ReachingDefinitions definitions;

  /** The inverse of {@link #operand}, built on first use. */
  private @Nullable Map<AbstractInsnNode, List<Operand>> uses;

  /** One operand of one instruction. */
  public static final class Operand {
    public final AbstractInsnNode consumer;
    public final int position;

    Operand(AbstractInsnNode consumer, int position) {
      this.consumer = consumer;
      this.position = position;
    }
  }

  private Flow(MethodNode method) {
    super(Opcodes.ASM9);
    this.method = method;
    this.definitions = new ReachingDefinitions(method.instructions);
  }

  /** Throws {@link IllegalArgumentException} if the method is too large or malformed. */
  public static Flow of(MethodNode method) {
    if (cellsOf(method) > MAX_CELLS) {
      throw new IllegalArgumentException("too large to analyse");
    }
    Flow flow = new Flow(method);
    try {
      flow.new StackAnalyzer().analyze("java/lang/Object", method);
    } catch (AnalyzerException unverifiable) {
      throw new IllegalArgumentException(unverifiable);
    }
    return flow;
  }

  /** The measure with which the memory for a method's analysis grows. */
  static long cellsOf(MethodNode method) {
    return (long) method.instructions.size() * (method.maxLocals + method.maxStack);
  }

  /** The synthetic producer of a parameter. A receiver is parameter 0. */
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

  /** The possible producers of an operand. A negative position counts from the last operand. */
  public Set<AbstractInsnNode> operand(AbstractInsnNode instruction, int position) {
    List<Set<AbstractInsnNode>> all = operands.getOrDefault(instruction, List.of());
    int index = position < 0 ? all.size() + position : position;
    if (index < 0 || index >= all.size()) {
      return Set.of();
    }
    Set<AbstractInsnNode> direct =
        instruction instanceof IincInsnNode ? definitions.of(instruction) : all.get(index);
    return lookThrough(direct, Transparent.LOCALS);
  }

  /** The possible producers of a reference operand, also looking through casts and null checks. */
  public Set<AbstractInsnNode> references(AbstractInsnNode instruction, int position) {
    return lookThrough(operand(instruction, position), Transparent.CASTS);
  }

  /** These producers, with each conversion replaced by the producers of what it converts. */
  public Set<AbstractInsnNode> sources(Set<AbstractInsnNode> producers) {
    return lookThrough(producers, Transparent.CONVERSIONS);
  }

  private enum Transparent {
    LOCALS,
    CASTS,
    CONVERSIONS
  }

  private Set<AbstractInsnNode> lookThrough(Set<AbstractInsnNode> producers, Transparent kind) {
    Set<AbstractInsnNode> seen = new HashSet<>();
    Set<AbstractInsnNode> found = new HashSet<>();
    for (Deque<AbstractInsnNode> pending = new ArrayDeque<>(producers); !pending.isEmpty(); ) {
      AbstractInsnNode next = pending.pop();
      if (!seen.add(next)) {
        continue;
      }
      if (next instanceof VarInsnNode && !parameters.contains(next)) {
        pending.addAll(stored.containsKey(next) ? stored.get(next) : definitions.of(next));
      } else if ((kind == Transparent.CASTS && Instructions.isCastOrNullCheck(next))
          || (kind == Transparent.CONVERSIONS && Instructions.converts(next))) {
        pending.addAll(operand(next, 0));
      } else {
        found.add(next);
      }
    }
    return found;
  }

  /** The source of an operand if it has exactly one, and otherwise null. */
  public @Nullable AbstractInsnNode onlySource(AbstractInsnNode instruction, int position) {
    Set<AbstractInsnNode> sources = sources(operand(instruction, position));
    return sources.size() == 1 ? sources.iterator().next() : null;
  }

  /** The value of an operand that is always the same int or long constant, and otherwise null. */
  public @Nullable Long constant(AbstractInsnNode instruction, int position) {
    AbstractInsnNode source = onlySource(instruction, position);
    return source == null ? null : Instructions.constantOf(source);
  }

  /** The operands that may receive the value which an instruction produces. */
  public List<Operand> usesOf(AbstractInsnNode value) {
    if (uses == null) {
      uses = new HashMap<>();
      for (AbstractInsnNode consumer : consumers()) {
        for (int position = 0; position < operandCount(consumer); position++) {
          for (AbstractInsnNode producer : operand(consumer, position)) {
            uses.putIfAbsent(producer, new ArrayList<>(1));
            uses.get(producer).add(new Operand(consumer, position));
          }
        }
      }
    }
    return uses.getOrDefault(value, List.of());
  }

  public boolean isAfter(AbstractInsnNode one, AbstractInsnNode other) {
    return method.instructions.indexOf(one) > method.instructions.indexOf(other);
  }

  private void record(AbstractInsnNode instruction, List<? extends SourceValue> values) {
    List<Set<AbstractInsnNode>> producers = new ArrayList<>();
    for (SourceValue value : values) {
      producers.add(value.insns);
    }
    // The analyzer may visit an instruction repeatedly, and its last visit has all producers.
    operands.put(instruction, producers);
  }

  @Override
  public SourceValue newParameterValue(boolean isInstanceMethod, int local, Type type) {
    AbstractInsnNode producer = new VarInsnNode(Opcodes.ALOAD, local);
    parameters.add(producer);
    definitions.addParameter(local, producer);
    return new SourceValue(type.getSize(), producer);
  }

  @Override
  public SourceValue copyOperation(AbstractInsnNode instruction, SourceValue value) {
    if (Instructions.storesLocal(instruction)) {
      stored.put(instruction, value.insns);
    } else if (instruction instanceof VarInsnNode) {
      int opcode = instruction.getOpcode();
      return new SourceValue(
          opcode == Opcodes.LLOAD || opcode == Opcodes.DLOAD ? 2 : 1, instruction);
    }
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

  /**
   * Tracks only the operand stack, which takes a single pass, and records the control flow so that
   * local variables can be resolved later.
   */
  private final class StackAnalyzer extends Analyzer<SourceValue> {
    StackAnalyzer() {
      super(Flow.this);
    }

    @Override
    protected Frame<SourceValue> newFrame(int locals, int stack) {
      return new OperandFrame(stack);
    }

    @Override
    protected Frame<SourceValue> newFrame(Frame<? extends SourceValue> frame) {
      return new OperandFrame(frame.getMaxStackSize()).init(frame);
    }

    @Override
    protected void newControlFlowEdge(int from, int to) {
      definitions.addEdge(from, to, false);
    }

    @Override
    protected boolean newControlFlowExceptionEdge(int from, int handler) {
      definitions.addEdge(from, handler, true);
      return true;
    }
  }

  /** A frame with no local variables. */
  private static final class OperandFrame extends Frame<SourceValue> {
    OperandFrame(int stack) {
      super(0, stack);
    }

    @Override
    public SourceValue getLocal(int slot) {
      return EMPTY;
    }

    @Override
    public void setLocal(int slot, SourceValue value) {}
  }
}
