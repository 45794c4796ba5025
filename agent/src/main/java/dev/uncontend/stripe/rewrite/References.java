package dev.uncontend.stripe.rewrite;

import dev.uncontend.model.AtomicMethod;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;

/**
 * The members in a class's constant pool that may matter to striping. Reading them takes a few
 * microseconds, and shows for nearly every class that it need not be parsed.
 */
final class References {
  private static final int FIELD = 9;
  private static final int METHOD = 10;

  private static final int HANDLE = 15;

  /** One field or method, as instructions name it. */
  static final class Member {
    final String owner;
    final String name;
    final String descriptor;

    /** Its index in the constant pool. */
    final int item;

    Member(int item, String owner, String name, String descriptor) {
      this.item = item;
      this.owner = owner;
      this.name = name;
      this.descriptor = descriptor;
    }

    boolean isInJdk() {
      return owner.startsWith("java/") || owner.startsWith("jdk/internal/");
    }

    static String key(String owner, String name, String descriptor) {
      return owner + "." + name + ":" + descriptor;
    }

    String key() {
      return key(owner, name, descriptor);
    }
  }

  /** Methods that are named like an atomic add. */
  final List<Member> adds = new ArrayList<>();

  /** Fields of type {@code int} or {@code long}. */
  final List<Member> numberFields = new ArrayList<>();

  /** Fields that hold an object. */
  final List<Member> objectFields = new ArrayList<>();

  /**
   * Number fields that a constant method handle reads or writes. There is no instruction before
   * which a settle could go.
   */
  final List<Member> fieldsInHandles = new ArrayList<>();

  /** The indexes of the methods that a constant handle names, as a method reference does. */
  final BitSet methodsInHandles = new BitSet();

  private final ClassReader reader;
  private final char[] buffer;

  References(ClassReader reader, boolean withNumberFields, boolean withObjectFields) {
    this.reader = reader;
    this.buffer = new char[reader.getMaxStringLength()];
    for (int item = 1; item < reader.getItemCount(); item++) {
      int offset = reader.getItem(item);
      int tag = offset == 0 ? 0 : reader.readByte(offset - 1);

      if (tag == METHOD && isAdd(nameAndTypeOf(offset))) {
        adds.add(memberAt(item));

      } else if (tag == FIELD && withNumberFields && isNumber(offset)) {
        numberFields.add(memberAt(item));
      } else if (tag == FIELD && withObjectFields && sortOf(offset) == 'L') {
        objectFields.add(memberAt(item));
      } else if (tag == HANDLE && reader.readByte(offset) == Opcodes.H_INVOKEVIRTUAL) {
        methodsInHandles.set(reader.readUnsignedShort(offset + 1));
      } else if (tag == HANDLE
          && withNumberFields
          && reader.readByte(offset) <= Opcodes.H_PUTSTATIC) {
        int field = reader.getItem(reader.readUnsignedShort(offset + 1));
        if (isNumber(field)) {
          fieldsInHandles.add(memberAt(reader.readUnsignedShort(offset + 1)));
        }
      }
    }
  }

  private int nameAndTypeOf(int member) {
    return reader.getItem(reader.readUnsignedShort(member + 2));
  }

  private Member memberAt(int item) {
    int offset = reader.getItem(item);
    int nameAndType = nameAndTypeOf(offset);
    return new Member(
        item,
        reader.readClass(offset, buffer),
        reader.readUTF8(nameAndType, buffer),
        reader.readUTF8(nameAndType + 2, buffer));
  }

  /**
   * Checks the length first, so that most names are never decoded. All six adds have one of two
   * lengths.
   */
  private boolean isAdd(int nameAndType) {
    int text = reader.getItem(reader.readUnsignedShort(nameAndType));
    int length = reader.readUnsignedShort(text);
    return (length == "addAndGet".length() || length == "incrementAndGet".length())
        && AtomicMethod.named(reader.readUTF8(nameAndType, buffer)) == AtomicMethod.ADD;
  }

  private boolean isNumber(int field) {
    return sortOf(field) == 'I' || sortOf(field) == 'J';
  }

  /** The first character of a field's descriptor. */
  private int sortOf(int field) {
    return reader.readByte(reader.getItem(reader.readUnsignedShort(nameAndTypeOf(field) + 2)) + 2);
  }
}
