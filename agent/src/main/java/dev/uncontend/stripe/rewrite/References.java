package dev.uncontend.stripe.rewrite;

import dev.uncontend.model.AtomicMethod;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.ClassReader;

/**
 * The members in a class's constant pool that striping may care about. Reading them takes a few
 * microseconds, and spares nearly every class from being parsed.
 */
final class References {
  private static final int FIELD = 9;
  private static final int METHOD = 10;

  /** One field or method, as instructions name it. */
  static final class Member {
    final String owner;
    final String name;
    final String descriptor;

    Member(String owner, String name, String descriptor) {
      this.owner = owner;
      this.name = name;
      this.descriptor = descriptor;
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

  References(ClassReader reader, boolean withFields) {
    char[] buffer = new char[reader.getMaxStringLength()];
    for (int item = 1; item < reader.getItemCount(); item++) {
      int offset = reader.getItem(item);
      int tag = offset == 0 ? 0 : reader.readByte(offset - 1);
      if (tag != METHOD && !(tag == FIELD && withFields)) {
        continue;
      }
      int nameAndType = reader.getItem(reader.readUnsignedShort(offset + 2));
      if (tag == METHOD ? isAdd(reader, nameAndType, buffer) : isNumber(reader, nameAndType)) {
        Member member =
            new Member(
                reader.readClass(offset, buffer),
                reader.readUTF8(nameAndType, buffer),
                reader.readUTF8(nameAndType + 2, buffer));
        (tag == METHOD ? adds : numberFields).add(member);
      }
    }
  }

  /** Looks at the length first, so that most names are never decoded. */
  private static boolean isAdd(ClassReader reader, int nameAndType, char[] buffer) {
    int text = reader.getItem(reader.readUnsignedShort(nameAndType));
    int length = reader.readUnsignedShort(text);
    return (length == "addAndGet".length() || length == "incrementAndGet".length())
        && AtomicMethod.named(reader.readUTF8(nameAndType, buffer)) == AtomicMethod.ADD;
  }

  private static boolean isNumber(ClassReader reader, int nameAndType) {
    int text = reader.getItem(reader.readUnsignedShort(nameAndType + 2));
    int first = reader.readByte(text + 2);
    return first == 'I' || first == 'J';
  }
}
