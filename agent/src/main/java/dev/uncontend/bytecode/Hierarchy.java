package dev.uncontend.bytecode;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Resolves names the way the JVM would for one class loader, but from class files. It caches what
 * it reads, so it is meant to be short-lived. All names are internal names.
 */
public final class Hierarchy {
  /** Where class files come from. */
  public interface Source {
    byte @Nullable [] bytesOf(String name);
  }

  /** Ends the search in a hierarchy that is circular, and so could never be loaded. */
  private static final int MOST_SUPERTYPES = 200;

  private final Source source;
  private final Map<String, @Nullable ClassReader> readers = new HashMap<>();
  private final Map<String, @Nullable ClassNode> outlines = new HashMap<>();

  public Hierarchy(Source source) {
    this.source = source;
  }

  /** For a class being defined, which may have no resource, or a resource that is out of date. */
  public static Hierarchy around(String self, byte[] classFile, Source others) {
    return new Hierarchy(
        new Source() {
          @Override
          public byte @Nullable [] bytesOf(String name) {
            return name.equals(self) ? classFile : others.bytesOf(name);
          }
        });
  }

  /** The class without its code, or null if it cannot be read. */
  public @Nullable ClassNode outline(String name) {
    return outline(name, null);
  }

  /** The same with only the members of one name, unless that is null. */
  public @Nullable ClassNode outline(String name, @Nullable String member) {
    String key = member == null ? name : name + "." + member;
    if (!outlines.containsKey(key)) {
      outlines.put(key, read(name, member));
    }
    return outlines.get(key);
  }

  /** A reader of the class file, or null if there is none. */
  private @Nullable ClassReader readerOf(String name) {
    if (!readers.containsKey(name)) {
      byte[] bytes = name.startsWith("[") ? null : source.bytesOf(name);
      readers.put(name, bytes == null ? null : new ClassReader(ClassFiles.readable(bytes)));
    }
    return readers.get(name);
  }

  private @Nullable ClassNode read(String name, @Nullable String member) {
    try {
      ClassReader whole = readerOf(name);
      if (whole == null) {
        return null;
      }
      ClassNode outline = new ClassNode();
      ClassReader reader = member == null ? whole : new ClassReader(Members.named(whole, member));
      reader.accept(outline, ClassReader.SKIP_CODE);
      return outline.name.equals(name) ? outline : null;
    } catch (RuntimeException malformed) {
      return null;
    }
  }

  /** The first of the JDK's classes from this class upwards, or null if a link is missing. */
  public @Nullable String jdkSuperclass(String name) {
    List<String> below = classesBelowJdk(name);
    ClassNode topmost = below.isEmpty() ? null : outline(below.get(below.size() - 1));
    String above = below.isEmpty() ? name : topmost == null ? null : topmost.superName;
    return above != null && above.startsWith("java/") ? above : null;
  }

  /** This class and its superclasses, up to the JDK's or to a missing link. */
  public List<String> classesBelowJdk(String name) {
    List<String> names = new ArrayList<>();
    String current = name;
    while (names.size() < MOST_SUPERTYPES && current != null && !current.startsWith("java/")) {
      names.add(current);
      ClassNode outline = outline(current);
      current = outline == null ? null : outline.superName;
    }
    return names;
  }

  /**
   * The class that declares a field or method which an instruction reaches through {@code owner}.
   * Null if the search meets a class that cannot be read, since that might declare anything. The
   * outline has only the members of this name.
   */
  public @Nullable ClassNode declarer(String owner, String name, String descriptor) {
    List<String> pending = new ArrayList<>(List.of(owner));
    for (int i = 0; i < pending.size() && i < MOST_SUPERTYPES; i++) {
      ClassNode type = outline(pending.get(i), name);
      if (type == null
          || field(type, name, descriptor) != null
          || method(type, name, descriptor) != null) {
        return type;
      }
      if (type.superName != null && !type.superName.equals("java/lang/Object")) {
        pending.add(i + 1, type.superName);
      }
      pending.addAll(type.interfaces);
    }
    return null;
  }

  public static @Nullable FieldNode field(ClassNode type, String name, String descriptor) {
    for (FieldNode field : type.fields) {
      if (field.name.equals(name) && field.desc.equals(descriptor)) {
        return field;
      }
    }
    return null;
  }

  public static @Nullable MethodNode method(ClassNode type, String name, String descriptor) {
    for (MethodNode method : type.methods) {
      if (method.name.equals(name) && method.desc.equals(descriptor)) {
        return method;
      }
    }
    return null;
  }
}
