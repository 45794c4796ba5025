package dev.uncontend.classfile;

import java.util.BitSet;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;

/**
 * Finds the methods of a class that may use certain constants, by a look at their raw bytes.
 * Parsing every method of every class that mentions an add took most of the time that striping adds
 * to an application's start. Any byte may be taken for an opcode, so the answer can be too large,
 * and is never too small.
 */
public final class MethodScan {
  private final ClassReader reader;
  private final BitSet always;
  private final BitSet ifDropped;
  private final boolean anyDynamicCall;

  /**
   * Describes what to look for. The sets hold indexes into the constant pool.
   *
   * @param always fields and methods whose every use matters
   * @param ifDropped methods whose call matters if its result is popped
   */
  public MethodScan(ClassReader reader, BitSet always, BitSet ifDropped, boolean anyDynamicCall) {
    this.reader = reader;
    this.always = always;
    this.ifDropped = ifDropped;
    this.anyDynamicCall = anyDynamicCall;
  }

  /** The positions of those methods in the class file, counted from 0. */
  public BitSet methods() {
    BitSet found = new BitSet();
    int at = startOfMethods(reader);
    int methods = reader.readUnsignedShort(at);
    at += 2;
    for (int method = 0; method < methods; method++) {
      int end = endOfMember(reader, at);
      found.set(method, mayMatter(at, end));
      at = end;
    }
    return found;
  }

  /**
   * The indexes of the constants that some method other than an initialiser may store a field by.
   */
  public static BitSet writtenConstants(ClassReader reader) {
    BitSet written = new BitSet();
    int at = startOfMethods(reader);
    int methods = reader.readUnsignedShort(at);
    at += 2;
    for (int method = 0; method < methods; method++) {
      int end = endOfMember(reader, at);
      boolean isInitialiser =
          reader.readByte(reader.getItem(reader.readUnsignedShort(at + 2)) + 2) == '<';
      for (; !isInitialiser && at + 2 < end; at++) {
        if (reader.readByte(at) == Opcodes.PUTFIELD || reader.readByte(at) == Opcodes.PUTSTATIC) {
          written.set(reader.readUnsignedShort(at + 1));
        }
      }
      at = end;
    }
    return written;
  }

  /**
   * After the flags, the class and its superclass come the interfaces, the fields and the methods.
   */
  private static int startOfMethods(ClassReader reader) {
    int at = reader.header + 6;
    at += 2 + 2 * reader.readUnsignedShort(at);
    int fields = reader.readUnsignedShort(at);
    at += 2;
    for (int field = 0; field < fields; field++) {
      at = endOfMember(reader, at);
    }
    return at;
  }

  /**
   * A member is its flags, name and descriptor, and then attributes, each with a name and a length.
   */
  private static int endOfMember(ClassReader reader, int start) {
    int at = start + 8;
    for (int left = reader.readUnsignedShort(start + 6); left > 0; left--) {
      at += 6 + reader.readInt(at + 2);
    }
    return at;
  }

  private boolean mayMatter(int start, int end) {
    for (int at = start; at + 3 < end; at++) {
      int opcode = reader.readByte(at);
      if (opcode >= Opcodes.GETSTATIC && opcode <= Opcodes.INVOKEINTERFACE) {
        int constant = reader.readUnsignedShort(at + 1);
        int next =
            reader.readByte(Math.min(end - 1, at + (opcode == Opcodes.INVOKEINTERFACE ? 5 : 3)));
        if (always.get(constant)
            || (ifDropped.get(constant) && (next == Opcodes.POP || next == Opcodes.POP2))) {
          return true;
        }
      } else if (opcode == Opcodes.INVOKEDYNAMIC && anyDynamicCall) {
        return true;
      }
    }
    return false;
  }
}
