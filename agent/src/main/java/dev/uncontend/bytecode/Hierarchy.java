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
 * The agent's one member resolver. It resolves fields and methods as the JVM would for one class
 * loader, but from class files, so that it loads no class. It caches what it reads, and is meant to
 * be short-lived. All names are internal names.
 */
public final class Hierarchy {
  /** Where class files come from. */
  public interface Source {
    byte @Nullable [] bytesOf(String name);
  }

  /** A field together with the class that declares it. */
  public static final class Field {
    /** Has only the members of the field's name. */
    public final ClassNode declarer;

    public final FieldNode node;

    Field(ClassNode declarer, FieldNode node) {
      this.declarer = declarer;
      this.node = node;
    }

    /** The name as reports and patterns spell it, such as {@code com.acme.Stats.hits}. */
    public String fullName() {
      return declarer.name.replace('/', '.') + "." + node.name;
    }
  }

  /** Ends the search in a hierarchy that is circular, and so could never be loaded. */
  private static final int MAX_SUPERTYPES = 200;

  private final Source source;
  private final Map<String, byte[]> overrides = new HashMap<>();
  private final Map<String, @Nullable ClassReader> readers = new HashMap<>();
  private final Map<String, @Nullable ClassNode> outlines = new HashMap<>();

  public Hierarchy(Source source) {
    this.source = source;
  }

  /** For a class that is being defined, whose loader may offer no file or an outdated one. */
  public static Hierarchy around(String self, byte[] classFile, Source others) {
    Hierarchy hierarchy = new Hierarchy(others);
    hierarchy.override(self, classFile);
    return hierarchy;
  }

  /** Uses this class file from now on, instead of the one that the source offers. */
  public void override(String name, byte[] classFile) {
    overrides.put(name, classFile);
    readers.remove(name);
    outlines.clear();
  }

  /** The class without its code, or null if it cannot be read. */
  public @Nullable ClassNode outline(String name) {
    return outline(name, null);
  }

  /** Like {@link #outline(String)}, with only the members of one name unless that is null. */
  public @Nullable ClassNode outline(String name, @Nullable String member) {
    String key = member == null ? name : name + "." + member;
    if (!outlines.containsKey(key)) {
      outlines.put(key, readOutline(name, member));
    }
    return outlines.get(key);
  }

  private @Nullable ClassNode readOutline(String name, @Nullable String member) {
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

  /** Parses a class's methods of one name, or all if that is null. The result is not cached. */
  public List<Code> parseMethods(String name, @Nullable String member) {
    ClassReader whole = readerOf(name);
    return whole == null ? List.of() : Code.parse(Members.named(whole, member), new ClassNode());
  }

  private @Nullable ClassReader readerOf(String name) {
    if (!readers.containsKey(name)) {
      byte[] bytes = overrides.get(name);
      bytes = bytes != null || name.startsWith("[") ? bytes : source.bytesOf(name);
      readers.put(name, bytes == null ? null : new ClassReader(ClassFiles.readable(bytes)));
    }
    return readers.get(name);
  }

  /** The nearest JDK class among a class and its superclasses; null if one cannot be read. */
  public @Nullable String jdkSuperclass(String name) {
    List<String> below = classesBelowJdk(name);
    ClassNode topmost = below.isEmpty() ? null : outline(below.get(below.size() - 1));
    String above = below.isEmpty() ? name : topmost == null ? null : topmost.superName;
    return above != null && above.startsWith("java/") ? above : null;
  }

  /** A class and its superclasses outside the JDK, as far as they can be read. */
  public List<String> classesBelowJdk(String name) {
    List<String> names = new ArrayList<>();
    String current = name;
    while (names.size() < MAX_SUPERTYPES && current != null && !current.startsWith("java/")) {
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
    for (int i = 0; i < pending.size() && i < MAX_SUPERTYPES; i++) {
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

  /** The field that an instruction refers to, or null if {@link #declarer} finds none. */
  public @Nullable Field resolveField(String owner, String name, String descriptor) {
    ClassNode declarer = declarer(owner, name, descriptor);
    FieldNode field = declarer == null ? null : field(declarer, name, descriptor);
    return declarer == null || field == null ? null : new Field(declarer, field);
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
