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

  /** From each store to what it stores. Here and among the operands, a load stands for itself. */
  private final Map<AbstractInsnNode, Set<AbstractInsnNode>> stored = new HashMap<>();

  private final ReachingDefinitions definitions;

  private Flow(MethodNode method) {
    super(Opcodes.ASM9);
    this.method = method;
    this.definitions = new ReachingDefinitions(method.instructions);
  }

  /** Throws {@link IllegalArgumentException} if the method is too large or malformed. */
  public static Flow of(MethodNode method) {
    if (cellsOf(method) > MOST_CELLS) {
      throw new IllegalArgumentException("too large to analyse");
    }
    Flow flow = new Flow(method);
    try {
      new StackAnalyzer(flow).analyze("java/lang/Object", method);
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
    if (index < 0 || index >= all.size()) {
      return Set.of();
    }
    return throughLocals(
        instruction instanceof IincInsnNode ? definitions.of(instruction) : all.get(index));
  }

  private Set<AbstractInsnNode> throughLocals(Set<AbstractInsnNode> producers) {
    Set<AbstractInsnNode> seen = new HashSet<>(producers);
    Set<AbstractInsnNode> found = new HashSet<>();
    for (Deque<AbstractInsnNode> pending = new ArrayDeque<>(producers); !pending.isEmpty(); ) {
      AbstractInsnNode next = pending.pop();
      if (!(next instanceof VarInsnNode) || parameters.contains(next)) {
        found.add(next);
        continue;
      }
      for (AbstractInsnNode earlier :
          stored.containsKey(next) ? stored.get(next) : definitions.of(next)) {
        if (seen.add(earlier)) {
          pending.push(earlier);
        }
      }
    }
    return found;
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

  @Override
  public SourceValue newParameterValue(boolean isInstanceMethod, int local, Type type) {
    AbstractInsnNode standIn = new VarInsnNode(Opcodes.ALOAD, local);
    parameters.add(standIn);
    definitions.addParameter(local, standIn);
    return new SourceValue(type.getSize(), standIn);
  }

  @Override
  public SourceValue copyOperation(AbstractInsnNode instruction, SourceValue value) {
    if (ReachingDefinitions.isStore(instruction)) {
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

  /** Follows the operand stack alone, which takes one pass, and notes the control flow. */
  private static final class StackAnalyzer extends Analyzer<SourceValue> {
    private final ReachingDefinitions definitions;

    StackAnalyzer(Flow flow) {
      super(flow);
      definitions = flow.definitions;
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
