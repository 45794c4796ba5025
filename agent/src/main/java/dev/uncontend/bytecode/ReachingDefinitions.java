package dev.uncontend.bytecode;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Finds the writes of a local variable that a read can see, by walking the control flow backwards.
 * It does so on demand: naming asks about a few reads in a method, and carrying every variable
 * round every loop would take most of a report's time.
 */
final class ReachingDefinitions {
  private final InsnList code;
  private final Map<Integer, AbstractInsnNode> parameters = new HashMap<>();
  private final Map<AbstractInsnNode, Set<AbstractInsnNode>> known = new HashMap<>();

  /** For each instruction, where the list of the edges into it starts in {@link #edges}, or 0. */
  private final int[] firstEdge;

  /** Pairs of a source and the next edge. The source of an edge to a handler is complemented. */
  private int[] edges;

  private int edgesEnd = 2;

  ReachingDefinitions(InsnList code) {
    this.code = code;
    firstEdge = new int[code.size()];
    edges = new int[4 * code.size() + 4];
  }

  void addParameter(int slot, AbstractInsnNode standIn) {
    parameters.put(slot, standIn);
  }

  /** An instruction that throws has not written its variable. */
  void addEdge(int from, int to, boolean throwing) {
    if (edgesEnd == edges.length) {
      edges = Arrays.copyOf(edges, 2 * edges.length);
    }
    edges[edgesEnd] = throwing ? ~from : from;
    edges[edgesEnd + 1] = firstEdge[to];
    firstEdge[to] = edgesEnd;
    edgesEnd += 2;
  }

  /** The stores, increments and stand-ins for a parameter that reach a load or an increment. */
  Set<AbstractInsnNode> of(AbstractInsnNode read) {
    Set<AbstractInsnNode> found = known.get(read);
    if (found == null) {
      found = search(code.indexOf(read), slotOf(read));
      known.put(read, found);
    }
    return found;
  }

  private Set<AbstractInsnNode> search(int start, int slot) {
    Set<AbstractInsnNode> found = new HashSet<>();
    BitSet seen = new BitSet();
    int[] pending = new int[firstEdge.length + 1];
    pending[0] = start;
    for (int count = 1; count > 0; ) {
      int at = pending[--count];
      Set<AbstractInsnNode> earlier = slotOf(code.get(at)) == slot ? known.get(code.get(at)) : null;
      if (earlier != null) {
        found.addAll(earlier);
        continue;
      }
      if (at == 0 && parameters.containsKey(slot)) {
        found.add(parameters.get(slot));
      }
      for (int edge = firstEdge[at]; edge != 0; edge = edges[edge + 1]) {
        int from = edges[edge] < 0 ? ~edges[edge] : edges[edge];
        AbstractInsnNode source = code.get(from);
        if (edges[edge] >= 0 && slotOf(source) == slot && writes(source)) {
          found.add(source);
        } else if (!seen.get(from)) {
          seen.set(from);
          pending[count++] = from;
        }
      }
    }
    return found;
  }

  static boolean isStore(AbstractInsnNode instruction) {
    return instruction.getOpcode() >= Opcodes.ISTORE && instruction.getOpcode() <= Opcodes.ASTORE;
  }

  private static boolean writes(AbstractInsnNode instruction) {
    return isStore(instruction) || instruction instanceof IincInsnNode;
  }

  private static int slotOf(AbstractInsnNode instruction) {
    if (instruction instanceof IincInsnNode) {
      return ((IincInsnNode) instruction).var;
    }
    return instruction instanceof VarInsnNode ? ((VarInsnNode) instruction).var : -1;
  }
}
