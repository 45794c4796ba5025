package dev.uncontend.stripe.rewrite;

import java.util.BitSet;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;

/**
 * Finds the methods of a class that may use certain constants, by a look at their raw bytes.
 * Parsing every method of every class that mentions an add took most of the time that striping adds
 * to an application's start. Any byte may be taken for an opcode, so the answer can be too large,
 * and is never too small.
 */
final class MethodScan {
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
  MethodScan(ClassReader reader, BitSet always, BitSet ifDropped, boolean anyDynamicCall) {
    this.reader = reader;
    this.always = always;
    this.ifDropped = ifDropped;
    this.anyDynamicCall = anyDynamicCall;
  }

  /** The positions of those methods in the class file, counted from 0. */
  BitSet methods() {
    // After the flags, the class and its superclass come the interfaces, the fields and the
    // methods.
    int at = reader.header + 6;
    at += 2 + 2 * reader.readUnsignedShort(at);
    int fields = reader.readUnsignedShort(at);
    at += 2;
    for (int field = 0; field < fields; field++) {
      at = endOfMember(at);
    }
    BitSet found = new BitSet();
    int methods = reader.readUnsignedShort(at);
    at += 2;
    for (int method = 0; method < methods; method++) {
      int end = endOfMember(at);
      found.set(method, mayMatter(at, end));
      at = end;
    }
    return found;
  }

  /**
   * A member is its flags, name and descriptor, and then attributes, each with a name and a length.
   */
  private int endOfMember(int start) {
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
        int next = reader.readByte(at + 3);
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
