package dev.uncontend.bytecode;

import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Sorts instructions by what they do to a value. */
public final class Instructions {
  private static final Set<String> ARITHMETIC =
      Set.of(
          "java/lang/Math",
          "java/lang/StrictMath",
          "java/lang/Long",
          "java/lang/Integer",
          "java/lang/Double",
          "java/lang/Float");

  private Instructions() {}

  /** Whether it yields its one operand in another form. */
  public static boolean converts(AbstractInsnNode instruction) {
    int opcode = instruction.getOpcode();
    return (opcode >= Opcodes.I2L && opcode <= Opcodes.D2F)
        || opcode == Opcodes.CHECKCAST
        || convertsBits(instruction)
        || (instruction instanceof MethodInsnNode
            && Bytecodes.isBoxing((MethodInsnNode) instruction));
  }

  /** Whether it turns a floating-point number into its bits, or back. */
  public static boolean convertsBits(AbstractInsnNode instruction) {
    return arithmeticName(instruction).contains("Bits");
  }

  public static boolean adds(AbstractInsnNode instruction) {
    int opcode = instruction.getOpcode();
    return (opcode >= Opcodes.IADD && opcode <= Opcodes.DADD)
        || Set.of("sum", "addExact").contains(arithmeticName(instruction));
  }

  public static boolean subtracts(AbstractInsnNode instruction) {
    return instruction.getOpcode() >= Opcodes.ISUB && instruction.getOpcode() <= Opcodes.DSUB;
  }

  public static boolean negates(AbstractInsnNode instruction) {
    return instruction.getOpcode() >= Opcodes.INEG && instruction.getOpcode() <= Opcodes.DNEG;
  }

  public static boolean takesExtreme(AbstractInsnNode instruction) {
    return Set.of("max", "min").contains(arithmeticName(instruction));
  }

  /** Whether it cuts its first operand down to a range. */
  public static boolean wraps(AbstractInsnNode instruction) {
    int opcode = instruction.getOpcode();
    return opcode == Opcodes.IREM
        || opcode == Opcodes.LREM
        || masks(instruction)
        || Set.of("floorMod", "remainderUnsigned").contains(arithmeticName(instruction));
  }

  public static boolean masks(AbstractInsnNode instruction) {
    return instruction.getOpcode() == Opcodes.IAND || instruction.getOpcode() == Opcodes.LAND;
  }

  /** Whether it yields the sign of a difference, for a jump to test. */
  public static boolean compares(AbstractInsnNode instruction) {
    return (instruction.getOpcode() >= Opcodes.LCMP && instruction.getOpcode() <= Opcodes.DCMPG)
        || arithmeticName(instruction).equals("compare");
  }

  /** Whether it jumps on one or two ints. */
  public static boolean tests(AbstractInsnNode instruction) {
    return instruction.getOpcode() >= Opcodes.IFEQ && instruction.getOpcode() <= Opcodes.IF_ICMPLE;
  }

  public static boolean returnsValue(AbstractInsnNode instruction) {
    return instruction.getOpcode() >= Opcodes.IRETURN && instruction.getOpcode() <= Opcodes.ARETURN;
  }

  /** The name of the method that it calls in {@code Math} or a box; otherwise empty. */
  public static String arithmeticName(AbstractInsnNode instruction) {
    return instruction instanceof MethodInsnNode
            && ARITHMETIC.contains(((MethodInsnNode) instruction).owner)
        ? ((MethodInsnNode) instruction).name
        : "";
  }

  /** Whether it yields the very reference that is its first operand: a cast, or a null check. */
  public static boolean passesOn(AbstractInsnNode instruction) {
    return instruction.getOpcode() == Opcodes.CHECKCAST
        || (instruction instanceof MethodInsnNode
            && ((MethodInsnNode) instruction).owner.equals("java/util/Objects")
            && ((MethodInsnNode) instruction).name.equals("requireNonNull"));
  }
}
