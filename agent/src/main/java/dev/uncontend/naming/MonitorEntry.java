package dev.uncontend.naming;

import dev.uncontend.bytecode.Code;
import dev.uncontend.bytecode.Instructions;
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

/** Whether and how one source line enters a monitor. It holds no class. */
final class MonitorEntry {
  /** Where the monitor's object comes from; {@link Origin#NONE} if the line enters none. */
  Origin origin = Origin.NONE;

  /**
   * Whether a running thread that is seen on this line can be assumed to be spinning at the entry,
   * because it could stop for a stack trace nowhere else on the line.
   */
  boolean onlyEnters = true;

  private final boolean isInSynchronizedMethod;

  /** The lines of the method's calls that are made while it holds a monitor. */
  private final Set<Integer> linesInsideMonitors = new HashSet<>();

  /** The line is negative if the class has no line numbers. Any entry of the method then fits. */
  MonitorEntry(Code code, int line, Tracer tracer) {
    isInSynchronizedMethod = Modifier.isSynchronized(code.method.access);
    findLinesInsideMonitors(code);
    AbstractInsnNode first = Instructions.skipLabels(code.method.instructions.getFirst());
    if (isInSynchronizedMethod && (line < 0 || Instructions.lineOf(first) == line)) {
      origin = code.isStatic() ? Origin.UNKNOWN : Origin.argument(0, false);
      onlyEnters = line >= 0 && hasNoSafepointFrom(first, line, code);
    }
    for (AbstractInsnNode each : code.method.instructions) {
      if (each.getOpcode() == Opcodes.MONITORENTER) {
        // The interpreter advances to the next instruction before it blocks, so a waiter may show
        // that line.
        AbstractInsnNode next = Instructions.skipLabels(each.getNext());
        boolean onLine = Instructions.lineOf(each) == line;
        if (line < 0 || onLine || Instructions.lineOf(next) == line) {
          origin = origin.or(tracer.operand(code, each, 0));
          onlyEnters &= onLine && hasNoSafepointFrom(next, line, code);
        }
      }
    }
  }

  /**
   * Whether a thread at this line of the same method may hold a monitor. A negative line is
   * unknown.
   */
  boolean isHeldAt(int line) {
    return line < 0 || isInSynchronizedMethod || linesInsideMonitors.contains(line);
  }

  private void findLinesInsideMonitors(Code code) {
    for (TryCatchBlockNode block : code.method.tryCatchBlocks) {
      // A compiler covers each synchronized block with a handler that exits the monitor.
      if (exitsMonitor(block)) {
        for (AbstractInsnNode each = block.start; each != block.end; each = each.getNext()) {
          if (each instanceof MethodInsnNode) {
            linesInsideMonitors.add(Instructions.lineOf(each));
          }
        }
      }
    }
  }

  private static boolean exitsMonitor(TryCatchBlockNode block) {
    AbstractInsnNode next = Instructions.skipLabels(block.handler);
    while (next instanceof VarInsnNode) {
      next = Instructions.skipLabels(next.getNext());
    }
    return next != null && next.getOpcode() == Opcodes.MONITOREXIT;
  }

  /**
   * A thread can stop for a stack trace at a backward jump or after a call. If the line goes on to
   * either, a thread that is seen there may already hold the monitor. Calls of the JDK's methods do
   * not count, since those are usually small and inlined.
   */
  private static boolean hasNoSafepointFrom(@Nullable AbstractInsnNode from, int line, Code code) {
    int current = Instructions.lineOf(from);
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
