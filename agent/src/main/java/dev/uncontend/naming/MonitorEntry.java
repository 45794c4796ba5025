package dev.uncontend.naming;

import dev.uncontend.bytecode.Bytecodes;
import java.lang.reflect.Modifier;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;

/** What a frame's line has to do with entering a monitor. It holds no class. */
final class MonitorEntry {
  /** Where the monitor's object comes from; {@link Origin#NOTHING} if the line enters none. */
  Origin origin = Origin.NOTHING;

  /** Whether a running thread on this line can be doing little else than entering. */
  boolean isBare = true;

  private final boolean isInSynchronizedMethod;

  /** The lines of the method's calls that are made while it holds a monitor. */
  private final Set<Integer> linesInsideMonitors = new HashSet<>();

  /** With a negative line, for a class that has none, every entry in the method may be the one. */
  MonitorEntry(Code code, int line, Tracer tracer) {
    isInSynchronizedMethod = Modifier.isSynchronized(code.method.access);
    findLinesInsideMonitors(code);
    AbstractInsnNode first = real(code.method.instructions.getFirst());
    if (isInSynchronizedMethod
        && (line < 0 || (first != null && Bytecodes.lineOf(first) == line))) {
      origin = code.isStatic() ? Origin.UNKNOWN : Origin.argument(0);
      isBare = line >= 0 && isBareFrom(first, line, code);
    }
    for (AbstractInsnNode each : code.method.instructions) {
      if (each.getOpcode() == Opcodes.MONITORENTER) {
        // The interpreter moves on to the next instruction before it waits.
        AbstractInsnNode next = real(each.getNext());
        boolean onLine = Bytecodes.lineOf(each) == line;
        if (line < 0 || onLine || (next != null && Bytecodes.lineOf(next) == line)) {
          origin = origin.or(tracer.operand(code, each, 0));
          isBare &= onLine && isBareFrom(next, line, code);
        }
      }
    }
  }

  /**
   * Whether a frame of the same method holds a monitor at this line. It may, if the line is not
   * known.
   */
  boolean isHeldAt(int line) {
    return line < 0 || isInSynchronizedMethod || linesInsideMonitors.contains(line);
  }

  private void findLinesInsideMonitors(Code code) {
    for (TryCatchBlockNode block : code.method.tryCatchBlocks) {
      // A compiler guards a section with a handler that leaves the monitor.
      if (leavesMonitor(block)) {
        for (AbstractInsnNode each = block.start; each != block.end; each = each.getNext()) {
          if (each instanceof MethodInsnNode) {
            linesInsideMonitors.add(Bytecodes.lineOf(each));
          }
        }
      }
    }
  }

  private static boolean leavesMonitor(TryCatchBlockNode block) {
    AbstractInsnNode next = real(block.handler);
    while (next instanceof VarInsnNode) {
      next = real(next.getNext());
    }
    return next != null && next.getOpcode() == Opcodes.MONITOREXIT;
  }

  private static @Nullable AbstractInsnNode real(@Nullable AbstractInsnNode from) {
    AbstractInsnNode next = from;
    while (next != null && next.getOpcode() < 0) {
      next = next.getNext();
    }
    return next;
  }

  /**
   * A thread stops for a stack at a loop or after a call. So where the line goes on to either, it
   * may be holding the monitor and working. The JDK's small methods are inlined, with no such stop.
   */
  private static boolean isBareFrom(@Nullable AbstractInsnNode from, int line, Code code) {
    int current = from == null ? 0 : Bytecodes.lineOf(from);
    InsnList all = code.method.instructions;
    for (AbstractInsnNode each = from; each != null; each = each.getNext()) {
      current = each instanceof LineNumberNode ? ((LineNumberNode) each).line : current;
      boolean calls =
          each instanceof MethodInsnNode && !((MethodInsnNode) each).owner.startsWith("java/");
      boolean loops =
          each instanceof JumpInsnNode
              && all.indexOf(((JumpInsnNode) each).label) < all.indexOf(each);
      if (current == line && (calls || loops)) {
        return false;
      }
    }
    return true;
  }
}
