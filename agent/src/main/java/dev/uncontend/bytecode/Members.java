package dev.uncontend.bytecode;

import java.io.ByteArrayOutputStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;

/** Cuts a class file down to the members of one name, so that a large class is quick to parse. */
final class Members {
  private Members() {}

  /**
   * Returns a class file with the same constants and attributes, but only the fields and methods of
   * this name, or all of them if it is null. The result can be parsed, but not loaded.
   */
  static byte[] named(ClassReader reader, @Nullable String name) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    // After the flags, the class and its superclass come the interfaces, the fields and the
    // methods.
    int offset = reader.header + 8 + 2 * reader.readUnsignedShort(reader.header + 6);
    out.writeBytes(reader.readBytes(0, offset));
    offset = copyNamed(reader, offset, name, out);
    offset = copyNamed(reader, offset, name, out);
    out.writeBytes(reader.readBytes(offset, endOfAttributes(reader, offset) - offset));
    return out.toByteArray();
  }

  /** Copies from one table of members, and returns where that table ends. */
  private static int copyNamed(
      ClassReader reader, int table, @Nullable String name, ByteArrayOutputStream out) {
    ByteArrayOutputStream members = new ByteArrayOutputStream();
    char[] buffer = new char[reader.getMaxStringLength()];
    int kept = 0;
    int member = table + 2;
    for (int left = reader.readUnsignedShort(table); left > 0; left--) {
      // A member is its flags, its name and its descriptor, and then its attributes.
      int end = endOfAttributes(reader, member + 6);
      if (name == null || name.equals(reader.readUTF8(member + 2, buffer))) {
        members.writeBytes(reader.readBytes(member, end - member));
        kept++;
      }
      member = end;
    }
    out.write(kept >>> Byte.SIZE);
    out.write(kept);
    out.writeBytes(members.toByteArray());
    return member;
  }

  /**
   * Takes the offset of the number of attributes. Each attribute starts with its name and length.
   */
  private static int endOfAttributes(ClassReader reader, int count) {
    int attribute = count + 2;
    for (int left = reader.readUnsignedShort(count); left > 0; left--) {
      attribute += 6 + reader.readInt(attribute + 2);
    }
    return attribute;
  }
}
