package dev.uncontend.bytecode;

import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;

/** One parsed method. Its data flow is analysed only when someone asks for it. */
public final class Code {
  private static final long BYTES_PER_INSTRUCTION = 120;

  /** The declaring class, with only those members that were parsed together with this method. */
  public final ClassNode owner;

  public final MethodNode method;

  /** The bytecode offsets at which the instructions start. */
  private final BitSet offsets;

  private @Nullable Flow flow;

  private Code(ClassNode owner, MethodNode method, BitSet offsets) {
    this.owner = owner;
    this.method = method;
    this.offsets = offsets;
  }

  /** Parses a class file into an empty node, and returns its methods. */
  public static List<Code> parse(byte[] classFile, ClassNode owner) {
    Deque<BitSet> offsets = new ArrayDeque<>();
    new ClassReader(ClassFiles.readable(classFile)) {
      @Override
      protected void readBytecodeInstructionOffset(int offset) {
        if (offset == 0) {
          offsets.addLast(new BitSet());
        }
        offsets.getLast().set(offset);
      }
    }.accept(owner, ClassReader.SKIP_FRAMES);
    List<Code> methods = new ArrayList<>();
    for (MethodNode method : owner.methods) {
      boolean hasCode = method.instructions.size() > 0;
      methods.add(new Code(owner, method, hasCode ? offsets.removeFirst() : new BitSet()));
    }
    return methods;
  }

  /** The instruction that starts at a bytecode offset, or null. */
  public @Nullable AbstractInsnNode instructionAt(int offset) {
    AbstractInsnNode instruction = Instructions.skipLabels(method.instructions.getFirst());
    for (int at = 0; instruction != null && at != offset; at = offsets.nextSetBit(at + 1)) {
      instruction = Instructions.skipLabels(instruction.getNext());
    }
    return instruction;
  }

  public boolean hasLine(int line) {
    for (AbstractInsnNode each : method.instructions) {
      if (each instanceof LineNumberNode && ((LineNumberNode) each).line == line) {
        return true;
      }
    }
    return false;
  }

  /** Whether a jump leads to the instruction after this one. */
  public boolean isFollowedByBranchTarget(AbstractInsnNode instruction) {
    for (AbstractInsnNode each : method.instructions) {
      if (each instanceof JumpInsnNode && ((JumpInsnNode) each).label == instruction.getNext()) {
        return true;
      }
    }
    return false;
  }

  /** Throws {@link IllegalArgumentException} if the method is too large or malformed. */
  public Flow flow() {
    if (flow == null) {
      flow = Flow.of(method);
    }
    return flow;
  }

  /**
   * The instructions that may have produced a reference operand; empty if they are not known.
   *
   * <p>Most calls look like {@code count.addAndGet(n)}, where only constants and local variables
   * are pushed after the field. Those are recognised without analysing the method. A jump into such
   * a sequence would show as a label, which ends the match.
   *
   * @param depth the operand's distance from the top of the stack
   */
  public Set<AbstractInsnNode> producers(AbstractInsnNode instruction, int depth) {
    AbstractInsnNode earlier = instruction.getPrevious();
    int above = 0;
    for (; above < depth && earlier != null && Instructions.onlyPushes(earlier); above++) {
      earlier = earlier.getPrevious();
    }
    if (earlier != null && above == depth && Instructions.readsField(earlier)) {
      return Set.of(earlier);
    }
    try {
      return depth < 0 ? Set.of() : flow().references(instruction, -1 - depth);
    } catch (IllegalArgumentException unanalysable) {
      return Set.of();
    }
  }

  /** An estimate of the heap that this method takes once it is analysed. */
  public long bytes() {
    return BYTES_PER_INSTRUCTION * method.instructions.size()
        + Integer.BYTES * Math.min(Flow.cellsOf(method), Flow.MAX_CELLS);
  }

  public boolean isStatic() {
    return Modifier.isStatic(method.access);
  }

  /** The index of the argument that arrives in a local variable slot. A receiver is argument 0. */
  public int argumentIn(int slot) {
    int argument = isStatic() ? 0 : 1;
    int next = argument;
    for (Type type : Type.getArgumentTypes(method.desc)) {
      if (next == slot) {
        return argument;
      }
      next += type.getSize();
      argument++;
    }
    return 0;
  }
}
