package dev.uncontend.bytecode;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.CodeSizeEvaluator;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Small questions about instructions, and small pieces of code, that several packages share. */
public final class Bytecodes {
  /** HotSpot never compiles a method of more bytes than this. */
  private static final int LONGEST_COMPILED = 8000;

  private static final int LONGEST_METHOD = 65_535;

  /**
   * What a handler around a hook in the application's code catches. Linking the call runs a class
   * loader, so that is all but the {@code ThreadDeath} of {@code Thread.stop}.
   */
  public static final List<String> SUPPRESSED =
      List.of("java/lang/VirtualMachineError", "java/lang/LinkageError", "java/lang/Exception");

  private Bytecodes() {}

  /** Declares the handler around a hook in the JDK's code, where nothing else can be thrown. */
  public static void suppress(MethodVisitor code, Label start, Label end, Label handler) {
    code.visitTryCatchBlock(start, end, handler, "java/lang/StackOverflowError");
  }

  public static boolean isReference(Type type) {
    return type.getSort() == Type.OBJECT || type.getSort() == Type.ARRAY;
  }

  /** The int or long that an instruction pushes, or null if it is no such constant. */
  public static @Nullable Long constantOf(AbstractInsnNode instruction) {
    int opcode = instruction.getOpcode();
    if (opcode >= Opcodes.ICONST_M1 && opcode <= Opcodes.LCONST_1) {
      return (long) (opcode - (opcode < Opcodes.LCONST_0 ? Opcodes.ICONST_0 : Opcodes.LCONST_0));
    }
    if (opcode == Opcodes.BIPUSH || opcode == Opcodes.SIPUSH) {
      return (long) ((IntInsnNode) instruction).operand;
    }
    Object loaded = instruction instanceof LdcInsnNode ? ((LdcInsnNode) instruction).cst : null;
    return loaded instanceof Integer || loaded instanceof Long
        ? Long.valueOf(((Number) loaded).longValue())
        : null;
  }

  /** Whether a call only boxes or unboxes an int or a long, as Java or Scala does it. */
  public static boolean isBoxing(MethodInsnNode call) {
    if (call.owner.equals("scala/runtime/BoxesRunTime")) {
      return Set.of("boxToLong", "boxToInteger", "unboxToLong", "unboxToInt").contains(call.name);
    }
    return (call.owner.equals("java/lang/Long") || call.owner.equals("java/lang/Integer"))
        && (call.name.equals("longValue")
            || call.name.equals("intValue")
            || (call.name.equals("valueOf") && !call.desc.startsWith("(L")));
  }

  /** Whether a jump leads to the instruction after this one. */
  public static boolean isFollowedByBranchTarget(AbstractInsnNode instruction, MethodNode method) {
    for (AbstractInsnNode each : method.instructions) {
      if (each instanceof JumpInsnNode && ((JumpInsnNode) each).label == instruction.getNext()) {
        return true;
      }
    }
    return false;
  }

  /** Such a method has no frames, and the JVM verifies it without. */
  public static boolean hasSubroutine(MethodNode method) {
    for (AbstractInsnNode instruction : method.instructions) {
      if (instruction.getOpcode() == Opcodes.JSR) {
        return true;
      }
    }
    return false;
  }

  /** By how many bytes a method may grow before it is too long for the JVM, or for its JIT. */
  public static int roomIn(MethodNode method) {
    CodeSizeEvaluator size = new CodeSizeEvaluator(null);
    method.instructions.accept(size);
    int limit = size.getMinSize() <= LONGEST_COMPILED ? LONGEST_COMPILED : LONGEST_METHOD;
    return limit - size.getMaxSize();
  }

  /** 0 if the class has no line numbers. */
  public static int lineOf(AbstractInsnNode instruction) {
    AbstractInsnNode earlier = instruction;
    while (earlier != null && !(earlier instanceof LineNumberNode)) {
      earlier = earlier.getPrevious();
    }
    return earlier == null ? 0 : ((LineNumberNode) earlier).line;
  }

  /** The number of values that a call takes from the stack. */
  public static int operandCount(AbstractInsnNode call) {
    if (call instanceof InvokeDynamicInsnNode) {
      return Type.getArgumentCount(((InvokeDynamicInsnNode) call).desc);
    }
    int receiver = call.getOpcode() == Opcodes.INVOKESTATIC ? 0 : 1;
    return receiver + Type.getArgumentCount(((MethodInsnNode) call).desc);
  }
}
