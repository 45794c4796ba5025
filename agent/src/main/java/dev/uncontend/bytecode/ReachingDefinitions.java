package dev.uncontend.bytecode;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Finds the writes of a local variable that can reach a read, by walking the control flow
 * backwards. It works on demand, because naming asks about only a few reads in a method, and
 * iterating every variable around every loop to a fixed point would take most of a report's time.
 */
final class ReachingDefinitions {
  private final InsnList code;
  private final Map<Integer, AbstractInsnNode> parameters = new HashMap<>();
  private final Map<AbstractInsnNode, Set<AbstractInsnNode>> known = new HashMap<>();

  /** For each instruction, the index in {@link #edges} of its first incoming edge, or 0. */
  private final int[] firstEdge;

  /**
   * Linked lists of incoming edges. Each edge is a pair: the index of its source instruction,
   * bitwise complemented if the edge leads to an exception handler, and the index of the next edge.
   */
  private int[] edges;

  private int edgesEnd = 2;

  ReachingDefinitions(InsnList code) {
    this.code = code;
    firstEdge = new int[code.size()];
    edges = new int[4 * code.size() + 4];
  }

  void addParameter(int slot, AbstractInsnNode producer) {
    parameters.put(slot, producer);
  }

  /** If the edge is taken by throwing, its source has not completed any write of a variable. */
  void addEdge(int from, int to, boolean throwing) {
    if (edgesEnd == edges.length) {
      edges = Arrays.copyOf(edges, 2 * edges.length);
    }
    edges[edgesEnd] = throwing ? ~from : from;
    edges[edgesEnd + 1] = firstEdge[to];
    firstEdge[to] = edgesEnd;
    edgesEnd += 2;
  }

  /** The stores, increments and parameters that reach a load or an increment. */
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

  private static boolean writes(AbstractInsnNode instruction) {
    return Instructions.storesLocal(instruction) || instruction instanceof IincInsnNode;
  }

  private static int slotOf(AbstractInsnNode instruction) {
    if (instruction instanceof IincInsnNode) {
      return ((IincInsnNode) instruction).var;
    }
    return instruction instanceof VarInsnNode ? ((VarInsnNode) instruction).var : -1;
  }
}
