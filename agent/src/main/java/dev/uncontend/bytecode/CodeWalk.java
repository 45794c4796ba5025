package dev.uncontend.bytecode;

import java.util.Arrays;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;

/**
 * Steps through the instructions of a class file in place, without parsing or allocating. That is
 * enough to find the few methods that must be changed.
 */
public final class CodeWalk {
  private static final int WIDE = 196;
  private static final int GOTO_W = 200;

  /** The length of each instruction by its opcode, or 0 where the length varies. */
  private static final byte[] LENGTHS = lengths();

  /** The attribute name "Code" as the constant pool holds it, with its length in front. */
  private static final byte[] CODE = {0, 4, 'C', 'o', 'd', 'e'};

  private final ClassReader reader;
  private final byte[] bytes;
  private int methodsLeft;
  private int member;
  private int nextMember;
  private int codeStart;
  private int codeEnd;
  private int current;
  private int next;

  /** The reader must have been made from these same bytes. */
  public CodeWalk(ClassReader reader, byte[] bytes) {
    this.reader = reader;
    this.bytes = bytes;
    // After the flags, the class and its superclass come the interfaces, the fields and the
    // methods.
    int offset = reader.header + 6;
    offset += 2 + 2 * reader.readUnsignedShort(offset);
    nextMember = offset + 2;
    for (int fields = reader.readUnsignedShort(offset); fields > 0; fields--) {
      enterMember();
    }
    methodsLeft = reader.readUnsignedShort(nextMember);
    nextMember += 2;
  }

  private static byte[] lengths() {
    byte[] lengths = new byte[256];
    Arrays.fill(lengths, (byte) 1);
    Arrays.fill(lengths, Opcodes.ILOAD, Opcodes.ALOAD + 1, (byte) 2);
    Arrays.fill(lengths, Opcodes.ISTORE, Opcodes.ASTORE + 1, (byte) 2);
    Arrays.fill(lengths, Opcodes.IFEQ, Opcodes.JSR + 1, (byte) 3);
    Arrays.fill(lengths, Opcodes.GETSTATIC, Opcodes.INVOKESTATIC + 1, (byte) 3);
    Arrays.fill(lengths, Opcodes.CHECKCAST, Opcodes.INSTANCEOF + 1, (byte) 3);
    Arrays.fill(lengths, Opcodes.IFNULL, Opcodes.IFNONNULL + 1, (byte) 3);
    Arrays.fill(lengths, Opcodes.INVOKEINTERFACE, Opcodes.INVOKEDYNAMIC + 1, (byte) 5);
    Arrays.fill(lengths, Opcodes.TABLESWITCH, Opcodes.LOOKUPSWITCH + 1, (byte) 0);
    // ASM has no names for ldc_w and ldc2_w, which follow ldc, or for jsr_w, which follows goto_w.
    Arrays.fill(lengths, Opcodes.LDC + 1, Opcodes.LDC + 3, (byte) 3);
    Arrays.fill(lengths, GOTO_W, GOTO_W + 2, (byte) 5);
    for (int opcode : new int[] {Opcodes.BIPUSH, Opcodes.LDC, Opcodes.RET, Opcodes.NEWARRAY}) {
      lengths[opcode] = 2;
    }
    for (int opcode : new int[] {Opcodes.SIPUSH, Opcodes.IINC, Opcodes.NEW, Opcodes.ANEWARRAY}) {
      lengths[opcode] = 3;
    }
    lengths[Opcodes.MULTIANEWARRAY] = 4;
    lengths[WIDE] = 0;
    return lengths;
  }

  /** Moves to the next method, in the order of the class file, or returns false at the end. */
  public boolean nextMethod() {
    if (methodsLeft-- <= 0) {
      return false;
    }
    enterMember();
    return true;
  }

  /** A field or method consists of its flags, name and descriptor, and a table of attributes. */
  private void enterMember() {
    member = nextMember;
    codeStart = 0;
    codeEnd = 0;
    int attribute = member + 8;
    for (int left = reader.readUnsignedShort(member + 6); left > 0; left--) {
      int name = reader.getItem(reader.readUnsignedShort(attribute));
      if (Arrays.equals(bytes, name, name + CODE.length, CODE, 0, CODE.length)) {
        codeStart = attribute + 14;
        codeEnd = codeStart + reader.readInt(attribute + 10);
      }
      attribute += 6 + reader.readInt(attribute + 2);
    }
    nextMember = attribute;
    next = codeStart;
  }

  /** Whether the method is a constructor or the static initialiser. */
  public boolean isInitialiser() {
    return bytes[reader.getItem(reader.readUnsignedShort(member + 2)) + 2] == '<';
  }

  /** Moves to the method's next field access or call, and returns its opcode, or -1 at the end. */
  public int nextInstruction() {
    while (next < codeEnd) {
      current = next;
      next += lengthAt(current);
      int opcode = bytes[current] & 0xFF;
      if (opcode >= Opcodes.GETSTATIC && opcode <= Opcodes.INVOKEDYNAMIC) {
        return opcode;
      }
    }
    return -1;
  }

  private int lengthAt(int position) {
    int opcode = bytes[position] & 0xFF;
    if (LENGTHS[opcode] != 0) {
      return LENGTHS[opcode];
    }
    if (opcode == WIDE) {
      return (bytes[position + 1] & 0xFF) == Opcodes.IINC ? 6 : 4;
    }
    int operands = operandsOfSwitch(position);
    int length =
        operands
            - position
            + (opcode == Opcodes.TABLESWITCH
                ? 12 + 4 * (reader.readInt(operands + 8) - reader.readInt(operands + 4) + 1)
                : 8 + 8 * reader.readInt(operands + 4));
    if (length <= 0) {
      throw new IllegalArgumentException("a switch is malformed");
    }
    return length;
  }

  private int operandsOfSwitch(int position) {
    return position + 4 - ((position - codeStart) & 3);
  }

  /** Whether a jump or a switch of this method leads to the next instruction. */
  public boolean isFollowedByBranchTarget() {
    for (int from = codeStart; from < codeEnd; from += lengthAt(from)) {
      if (branchesBy(from, next - from)) {
        return true;
      }
    }
    return false;
  }

  private boolean branchesBy(int from, int distance) {
    int opcode = bytes[from] & 0xFF;
    if (opcode == Opcodes.TABLESWITCH || opcode == Opcodes.LOOKUPSWITCH) {
      // The default comes first, and in both forms the first other target is 12 bytes on.
      int operands = operandsOfSwitch(from);
      int stride = opcode == Opcodes.TABLESWITCH ? 4 : 8;
      boolean found = reader.readInt(operands) == distance;
      for (int target = operands + 12; target < from + lengthAt(from); target += stride) {
        found |= reader.readInt(target) == distance;
      }
      return found;
    }
    if (opcode == GOTO_W) {
      return reader.readInt(from + 1) == distance;
    }
    boolean jumps =
        (opcode >= Opcodes.IFEQ && opcode <= Opcodes.JSR)
            || opcode == Opcodes.IFNULL
            || opcode == Opcodes.IFNONNULL;
    return jumps && reader.readShort(from + 1) == distance;
  }

  /** Where the instruction is in the class file. */
  public int position() {
    return current;
  }

  /** The index in the constant pool of the field or the method that the instruction names. */
  public int constant() {
    return reader.readUnsignedShort(current + 1);
  }

  /** Whether the next instruction is the given one. */
  public boolean isFollowedBy(int opcode) {
    return next < codeEnd && (bytes[next] & 0xFF) == opcode;
  }
}
