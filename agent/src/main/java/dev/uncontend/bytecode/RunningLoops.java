package dev.uncontend.bytecode;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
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
 * interpreter until it returns. A loop that mostly calls other methods hardly notices. One that
 * computes takes twenty times as long.
 */
final class RunningLoops {
  /** A loop with more arithmetic and array accesses than this computes. */
  private static final int MOST_OWN_WORK = 12;

  /** The JDK's stacks of all platform threads, taken when a class first has such a loop. */
  private @Nullable Map<Thread, StackTraceElement[]> stacks;

  /** The name of a method of this class in which some thread is computing in a loop, or null. */
  @Nullable String methodRunningIn(String className, byte[] classFile) {
    ClassNode type = new ClassNode();
    new ClassReader(ClassFiles.readable(classFile)).accept(type, ClassReader.SKIP_FRAMES);
    for (MethodNode method : type.methods) {
      Set<Integer> lines = linesOfComputingLoops(method);
      if (!lines.isEmpty() && isRunning(className, method.name, lines)) {
        return method.name;
      }
    }
    return null;
  }

  /** Where the class has no line numbers, each such loop is on line 0. */
  static Set<Integer> linesOfComputingLoops(MethodNode method) {
    AbstractInsnNode[] code = method.instructions.toArray();
    int[] lineAt = new int[code.length];
    Set<Integer> lines = new HashSet<>();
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
        for (int inside = start; computes && inside <= at; inside++) {
          if (code[inside].getOpcode() >= 0) {
            lines.add(lineAt[inside]);
          }
        }
      }
    }
    return lines;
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

  private boolean isRunning(String className, String method, Set<Integer> lines) {
    if (stacks == null) {
      stacks = Thread.getAllStackTraces();
    }
    for (StackTraceElement[] stack : stacks.values()) {
      for (StackTraceElement frame : stack) {
        if (frame.getClassName().equals(className)
            && frame.getMethodName().equals(method)
            && (frame.getLineNumber() <= 0 || lines.contains(frame.getLineNumber()))) {
          return true;
        }
      }
    }
    return false;
  }
}
