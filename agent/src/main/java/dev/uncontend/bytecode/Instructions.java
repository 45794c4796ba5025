package dev.uncontend.bytecode;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Answers questions about single instructions, each of which is "it" in the comments below. */
public final class Instructions {
  private static final Set<String> ARITHMETIC =
      Set.of(
          "java/lang/Math",
          "java/lang/StrictMath",
          "java/lang/Long",
          "java/lang/Integer",
          "java/lang/Double",
          "java/lang/Float");

  private static final Set<String> SCALA_BOXING =
      Set.of("boxToLong", "boxToInteger", "unboxToLong", "unboxToInt");

  private Instructions() {}

  /** The first instruction from this node on that is not a label, a line number or a frame. */
  public static @Nullable AbstractInsnNode skipLabels(@Nullable AbstractInsnNode from) {
    AbstractInsnNode next = from;
    while (next != null && next.getOpcode() < 0) {
      next = next.getNext();
    }
    return next;
  }

  /** Its source line, or 0 if the class has no line numbers. */
  public static int lineOf(@Nullable AbstractInsnNode instruction) {
    AbstractInsnNode earlier = instruction;
    while (earlier != null && !(earlier instanceof LineNumberNode)) {
      earlier = earlier.getPrevious();
    }
    return earlier == null ? 0 : ((LineNumberNode) earlier).line;
  }

  /** The name of the method that it calls; empty if it is no call. */
  public static String methodName(@Nullable AbstractInsnNode instruction) {
    return instruction instanceof MethodInsnNode ? ((MethodInsnNode) instruction).name : "";
  }

  /** The class of the method that it calls; empty if it is no call. */
  public static String methodOwner(AbstractInsnNode instruction) {
    return instruction instanceof MethodInsnNode ? ((MethodInsnNode) instruction).owner : "";
  }

  /** The name of the field that it reads or writes; empty if it does neither. */
  public static String fieldName(@Nullable AbstractInsnNode instruction) {
    return instruction instanceof FieldInsnNode ? ((FieldInsnNode) instruction).name : "";
  }

  /** The implementation of the lambda or method reference that it creates, or null. */
  public static @Nullable Handle lambdaTarget(@Nullable AbstractInsnNode instruction) {
    if (!(instruction instanceof InvokeDynamicInsnNode)) {
      return null;
    }
    InvokeDynamicInsnNode site = (InvokeDynamicInsnNode) instruction;
    return site.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory")
        ? (Handle) site.bsmArgs[1]
        : null;
  }

  /** The number of values that a call takes from the stack. */
  public static int operandCount(AbstractInsnNode call) {
    if (call instanceof InvokeDynamicInsnNode) {
      return Type.getArgumentCount(((InvokeDynamicInsnNode) call).desc);
    }
    int receiver = call.getOpcode() == Opcodes.INVOKESTATIC ? 0 : 1;
    return receiver + Type.getArgumentCount(((MethodInsnNode) call).desc);
  }

  /** Whether a call has no result, or the next instruction pops it. */
  public static boolean dropsResult(MethodInsnNode call) {
    AbstractInsnNode next = skipLabels(call.getNext());
    return call.desc.endsWith(")V") || (next != null && isBetween(next, Opcodes.POP, Opcodes.POP2));
  }

  /** The int or long that it pushes, or null if it pushes no such constant. */
  public static @Nullable Long constantOf(AbstractInsnNode instruction) {
    int opcode = instruction.getOpcode();
    if (isBetween(instruction, Opcodes.ICONST_M1, Opcodes.LCONST_1)) {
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

  /** Whether its opcode is in a range, which includes both ends. */
  public static boolean isBetween(AbstractInsnNode instruction, int first, int last) {
    return instruction.getOpcode() >= first && instruction.getOpcode() <= last;
  }

  /** Whether it pushes a constant or a local variable, and so takes nothing from the stack. */
  static boolean onlyPushes(AbstractInsnNode instruction) {
    return isBetween(instruction, Opcodes.ACONST_NULL, Opcodes.ALOAD);
  }

  static boolean storesLocal(AbstractInsnNode instruction) {
    return isBetween(instruction, Opcodes.ISTORE, Opcodes.ASTORE);
  }

  public static boolean readsField(AbstractInsnNode instruction) {
    return instruction instanceof FieldInsnNode && !writesField(instruction);
  }

  public static boolean writesField(AbstractInsnNode instruction) {
    int opcode = instruction.getOpcode();
    return opcode == Opcodes.PUTFIELD || opcode == Opcodes.PUTSTATIC;
  }

  /** Whether it yields its one operand in another type: a conversion, a cast or boxing. */
  public static boolean converts(AbstractInsnNode instruction) {
    return isBetween(instruction, Opcodes.I2L, Opcodes.D2F)
        || instruction.getOpcode() == Opcodes.CHECKCAST
        || convertsBits(instruction)
        || (instruction instanceof MethodInsnNode && isBoxing((MethodInsnNode) instruction));
  }

  /** Whether a call only boxes or unboxes an int or a long, as Java or Scala does it. */
  private static boolean isBoxing(MethodInsnNode call) {
    if (call.owner.equals("scala/runtime/BoxesRunTime")) {
      return SCALA_BOXING.contains(call.name);
    }
    return (call.owner.equals("java/lang/Long") || call.owner.equals("java/lang/Integer"))
        && (call.name.equals("longValue")
            || call.name.equals("intValue")
            || (call.name.equals("valueOf") && !call.desc.startsWith("(L")));
  }

  /** Whether it turns a floating-point number into its bits, or back. */
  public static boolean convertsBits(AbstractInsnNode instruction) {
    return arithmeticName(instruction).contains("Bits");
  }

  /** Whether it yields the very reference that is its first operand. */
  public static boolean isCastOrNullCheck(AbstractInsnNode instruction) {
    return instruction.getOpcode() == Opcodes.CHECKCAST
        || (methodOwner(instruction).equals("java/util/Objects")
            && methodName(instruction).equals("requireNonNull"));
  }

  public static boolean adds(AbstractInsnNode instruction) {
    return isBetween(instruction, Opcodes.IADD, Opcodes.DADD)
        || Set.of("sum", "addExact").contains(arithmeticName(instruction));
  }

  public static boolean subtracts(AbstractInsnNode instruction) {
    return isBetween(instruction, Opcodes.ISUB, Opcodes.DSUB);
  }

  public static boolean negates(AbstractInsnNode instruction) {
    return isBetween(instruction, Opcodes.INEG, Opcodes.DNEG);
  }

  public static boolean isMaxOrMin(AbstractInsnNode instruction) {
    return Set.of("max", "min").contains(arithmeticName(instruction));
  }

  /** Whether it reduces its first operand to a range, by a remainder or a mask. */
  public static boolean wraps(AbstractInsnNode instruction) {
    return isBetween(instruction, Opcodes.IREM, Opcodes.LREM)
        || isBetween(instruction, Opcodes.IAND, Opcodes.LAND)
        || Set.of("floorMod", "remainderUnsigned").contains(arithmeticName(instruction));
  }

  /** Whether it compares two numbers and yields -1, 0 or 1. */
  public static boolean compares(AbstractInsnNode instruction) {
    return isBetween(instruction, Opcodes.LCMP, Opcodes.DCMPG)
        || arithmeticName(instruction).equals("compare");
  }

  public static boolean branchesOnInts(AbstractInsnNode instruction) {
    return isBetween(instruction, Opcodes.IFEQ, Opcodes.IF_ICMPLE);
  }

  public static boolean returnsValue(AbstractInsnNode instruction) {
    return isBetween(instruction, Opcodes.IRETURN, Opcodes.ARETURN);
  }

  /** The name of the method that it calls in {@code Math} or a wrapper class; otherwise empty. */
  public static String arithmeticName(AbstractInsnNode instruction) {
    return ARITHMETIC.contains(methodOwner(instruction)) ? methodName(instruction) : "";
  }
}
