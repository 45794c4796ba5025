package dev.uncontend.bytecode;

import java.util.Arrays;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;

/**
 * Steps through the instructions of a class file's methods where they lie, with no parsing and no
 * allocation. That is enough to find the few methods that must be changed.
 */
public final class CodeWalk {
  private static final int WIDE = 196;
  private static final int GOTO_W = 200;

  /** The length of each instruction by its opcode; 0 where that varies. */
  private static final byte[] LENGTHS = lengths();

  private final ClassReader reader;
  private final byte[] bytes;
  private int methodsLeft;
  private int member;
  private int nextMember;
  private int codeStart;
  private int codeEnd;
  private int at;
  private int next;

  /** The reader must be one of these very bytes. */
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
    // The wide forms of LDC and the far jumps follow their kin, and have no names in ASM.
    int[][] byLength = {
      {Opcodes.TABLESWITCH, Opcodes.LOOKUPSWITCH, WIDE},
      {},
      {Opcodes.BIPUSH, Opcodes.LDC, Opcodes.RET, Opcodes.NEWARRAY},
      {
        Opcodes.SIPUSH,
        Opcodes.LDC + 1,
        Opcodes.LDC + 2,
        Opcodes.IINC,
        Opcodes.NEW,
        Opcodes.ANEWARRAY,
        Opcodes.CHECKCAST,
        Opcodes.INSTANCEOF,
        Opcodes.IFNULL,
        Opcodes.IFNONNULL
      },
      {Opcodes.MULTIANEWARRAY},
      {Opcodes.INVOKEINTERFACE, Opcodes.INVOKEDYNAMIC, GOTO_W, GOTO_W + 1}
    };
    for (int length = 0; length < byLength.length; length++) {
      for (int opcode : byLength[length]) {
        lengths[opcode] = (byte) length;
      }
    }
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

  /**
   * A member is its flags, name and descriptor, and then attributes, each with a name and a length.
   */
  private void enterMember() {
    member = nextMember;
    codeStart = 0;
    codeEnd = 0;
    int attribute = member + 8;
    for (int left = reader.readUnsignedShort(member + 6); left > 0; left--) {
      int name = reader.getItem(reader.readUnsignedShort(attribute));
      if (reader.readUnsignedShort(name) == "Code".length()
          && hasTextAt(reader, name + 2, "Code")) {
        codeStart = attribute + 14;
        codeEnd = codeStart + reader.readInt(attribute + 10);
      }
      attribute += 6 + reader.readInt(attribute + 2);
    }
    nextMember = attribute;
    next = codeStart;
  }

  /** Whether the class file has these ASCII characters at this offset. */
  private static boolean hasTextAt(ClassReader reader, int offset, String text) {
    for (int i = 0; i < text.length(); i++) {
      if (reader.readByte(offset + i) != text.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** Whether the method is a constructor or the static initialiser. */
  public boolean isInitialiser() {
    return bytes[reader.getItem(reader.readUnsignedShort(member + 2)) + 2] == '<';
  }

  /** Moves to the method's next field access or call, and returns its opcode, or -1 at the end. */
  public int nextInstruction() {
    while (next < codeEnd) {
      at = next;
      next += lengthAt(at);
      int opcode = bytes[at] & 0xFF;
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
    return at;
  }

  /** The index in the constant pool of the field or the method that the instruction names. */
  public int constant() {
    return reader.readUnsignedShort(at + 1);
  }

  /** Whether the next instruction is the given one. */
  public boolean isFollowedBy(int opcode) {
    return next < codeEnd && (bytes[next] & 0xFF) == opcode;
  }
}
