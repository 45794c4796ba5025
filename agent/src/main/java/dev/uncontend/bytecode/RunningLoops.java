package dev.uncontend.bytecode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Finds the threads that retransforming a class would slow down for good. HotSpot never again
 * compiles the old code of a retransformed class, so a method that is running then stays in the
 * interpreter until it returns. A loop that mostly waits for other methods hardly notices. One that
 * computes, by itself or through calls that the JIT had inlined, takes 20 to 100 times as long.
 */
final class RunningLoops {
  /** A loop with more arithmetic and array accesses than this computes. */
  private static final int MOST_OWN_WORK = 12;

  /** A thread that is found so few frames above a loop is not deep in a long call. */
  private static final int SHALLOW_FRAMES = 2;

  private static final int MOST_WATCHED = 4;
  private static final int MOST_LOOKS = 40;
  private static final long NANOS_BETWEEN_LOOKS = 500_000;
  private static final int LONGEST_STACK = 1024;

  /** The JDK's stacks of all platform threads, taken when a class first has a loop. */
  private @Nullable Map<Thread, StackTraceElement[]> stacks;

  /** The name of a method of this class in which some thread is computing in a loop, or null. */
  @Nullable String methodRunningIn(String className, byte[] classFile) {
    ClassNode type = new ClassNode();
    new ClassReader(ClassFiles.readable(classFile)).accept(type, ClassReader.SKIP_FRAMES);
    for (MethodNode method : type.methods) {
      Set<Integer> computing = new HashSet<>();
      Set<Integer> calling = new HashSet<>();
      findLoops(type, method, computing, calling);
      if (isRunning(className, method.name, computing, false)
          || isRunning(className, method.name, calling, true)) {
        return method.name;
      }
    }
    return null;
  }

  /**
   * Collects the lines of the loops that compute, and of those that only call. A loop of calls that
   * drops a result is left out: it may be the one that a repair is for. Where the class has no line
   * numbers, each loop is on line 0.
   */
  private static void findLoops(
      ClassNode type, MethodNode method, Set<Integer> computing, Set<Integer> calling) {
    AbstractInsnNode[] code = method.instructions.toArray();
    int[] lineAt = new int[code.length];
    int lastCall = -1;
    int startOfCallFreeLoop = -1;
    for (int at = 0; at < code.length; at++) {
      lineAt[at] =
          code[at] instanceof LineNumberNode
              ? ((LineNumberNode) code[at]).line
              : at == 0 ? 0 : lineAt[at - 1];
      lastCall = code[at] instanceof MethodInsnNode ? at : lastCall;
      int start =
          code[at] instanceof JumpInsnNode
              ? method.instructions.indexOf(((JumpInsnNode) code[at]).label)
              : at;
      if (start < at) {
        startOfCallFreeLoop = lastCall < start ? start : startOfCallFreeLoop;
        boolean computes = startOfCallFreeLoop >= start || workIn(code, start, at) > MOST_OWN_WORK;
        boolean counts =
            computes || !dropsAResult(type, Arrays.copyOfRange(code, start, at), new HashSet<>());
        for (int inside = start; counts && inside <= at; inside++) {
          if (code[inside].getOpcode() >= 0) {
            (computes ? computing : calling).add(lineAt[inside]);
          }
        }
      }
    }
  }

  /** Whether the code drops a call's result, or calls a method of its own class that does. */
  private static boolean dropsAResult(
      ClassNode type, AbstractInsnNode[] code, Set<MethodNode> seen) {
    for (AbstractInsnNode instruction : code) {
      if (instruction instanceof MethodInsnNode) {
        MethodInsnNode call = (MethodInsnNode) instruction;
        MethodNode own =
            call.owner.equals(type.name) ? Hierarchy.method(type, call.name, call.desc) : null;
        if (ClassFiles.discardsResult(call)
            || (own != null
                && seen.add(own)
                && dropsAResult(type, own.instructions.toArray(), seen))) {
          return true;
        }
      }
    }
    return false;
  }

  private static int workIn(AbstractInsnNode[] code, int from, int to) {
    int work = 0;
    for (int at = from; at < to; at++) {
      int opcode = code[at].getOpcode();
      boolean isElement =
          (opcode >= Opcodes.IALOAD && opcode <= Opcodes.SALOAD)
              || (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE);
      work += isElement || (opcode >= Opcodes.IADD && opcode <= Opcodes.LXOR) ? 1 : 0;
    }
    return work;
  }

  /**
   * Whether a thread is on one of these lines; with {@code shallowOnly}, in no deep or native call.
   */
  private boolean isRunning(
      String className, String method, Set<Integer> lines, boolean shallowOnly) {
    if (lines.isEmpty()) {
      return false;
    }
    if (stacks == null) {
      stacks = Thread.getAllStackTraces();
    }
    List<Thread> inside = new ArrayList<>();
    for (Map.Entry<Thread, StackTraceElement[]> thread : stacks.entrySet()) {
      StackTraceElement[] stack = thread.getValue();
      boolean waits = shallowOnly && stack.length > 0 && stack[0].isNativeMethod();
      int frames = shallowOnly ? Math.min(SHALLOW_FRAMES, stack.length) : stack.length;
      for (int i = 0; !waits && i < frames; i++) {
        StackTraceElement frame = stack[i];
        if (isOf(frame, className, method)
            && (frame.getLineNumber() <= 0 || lines.contains(frame.getLineNumber()))) {
          inside.add(thread.getKey());
          break;
        }
      }
    }
    return !inside.isEmpty() && !returnsSoon(className, method, inside);
  }

  /**
   * A call that is over in a moment loses nothing, so a few of the threads are watched until they
   * leave the method.
   */
  private static boolean returnsSoon(String className, String method, List<Thread> inside) {
    List<Thread> watched =
        new ArrayList<>(inside.subList(0, Math.min(MOST_WATCHED, inside.size())));
    for (int look = 0; look < MOST_LOOKS && !watched.isEmpty(); look++) {
      LockSupport.parkNanos(NANOS_BETWEEN_LOOKS);
      for (Iterator<Thread> each = watched.iterator(); each.hasNext(); ) {
        if (!isIn(each.next().getStackTrace(), className, method)) {
          each.remove();
        }
      }
    }
    return watched.isEmpty();
  }

  /** A stack may be cut off at its outer end, so a long one proves no absence. */
  private static boolean isIn(StackTraceElement[] stack, String className, String method) {
    for (StackTraceElement frame : stack) {
      if (isOf(frame, className, method)) {
        return true;
      }
    }
    return stack.length >= LONGEST_STACK;
  }

  private static boolean isOf(StackTraceElement frame, String className, String method) {
    return frame.getClassName().equals(className) && frame.getMethodName().equals(method);
  }
}
