package dev.uncontend.profile.explain.uses;

import dev.uncontend.bytecode.ClassFiles;
import dev.uncontend.bytecode.Hierarchy;
import dev.uncontend.model.Access;
import dev.uncontend.model.FieldUse;
import dev.uncontend.model.FieldUses;
import dev.uncontend.naming.Jars;
import dev.uncontend.naming.LoadedClasses;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.InnerClassNode;
import org.objectweb.asm.tree.MethodNode;

/** One search for the uses of one field. It holds classes, so it must be short-lived. */
final class UseSearch implements Hierarchy.Source {
  private static final int MOST_USES = 200;

  /** Its hot places are not told from the others yet. */
  final FieldUses.Builder result = new FieldUses.Builder();

  private final LoadedClasses loaded;
  private final Class<?> declarer;
  private final long deadline;
  private final Set<String> listed = new HashSet<>();

  UseSearch(LoadedClasses loaded, Class<?> declarer, long deadline) {
    this.loaded = loaded;
    this.declarer = declarer;
    this.deadline = deadline;
  }

  @Override
  public byte @Nullable [] bytesOf(String name) {
    return ClassFiles.find(declarer.getClassLoader(), name);
  }

  /**
   * Returns false if the class has no readable field of this name, as a subclass of an atomic has
   * not.
   */
  boolean run(String fieldName, Access access, List<Class<?>> all) {
    byte[] own = runningCodeOf(declarer);
    if (own == null) {
      return false;
    }
    SourceClass source = new SourceClass(own, Jars.of(declarer));
    for (FieldNode field : source.node.fields) {
      if (field.name.equals(fieldName)) {
        SoughtField sought = new SoughtField(source.node, field, access, new Hierarchy(this));
        result.scope = sought.scope();
        result.complete = !sought.lacksHandle(access);
        result.classes = 1;
        scan(sought, source);
        Set<String> nest = searchNest(sought, source.node);
        if (result.scope != FieldUses.Scope.NEST) {
          searchLoaded(sought, all, nest);
        }
        return true;
      }
    }
    return false;
  }

  private byte @Nullable [] runningCodeOf(Class<?> type) {
    byte[] offered = loaded.isOutdated(type) ? null : ClassFiles.of(type);
    return offered == null ? loaded.bytesOf(type) : offered;
  }

  /** Before Java 11 a class file names no nest, but each names the classes inside it. */
  private Set<String> searchNest(SoughtField sought, ClassNode own) {
    int dollar = own.name.indexOf('$', own.name.lastIndexOf('/') + 2);
    String host =
        own.nestHostClass != null
            ? own.nestHostClass
            : dollar < 0 || own.nestMembers != null ? own.name : own.name.substring(0, dollar);
    Set<String> nest = new HashSet<>(List.of(own.name));
    Deque<String> pending = new ArrayDeque<>(List.of(host));
    pending.addAll(membersOf(own, host));
    while (!pending.isEmpty() && hasTime()) {
      String name = pending.removeFirst();
      if (nest.add(name)) {
        byte[] classFile = bytesOf(name);
        result.complete &= classFile != null;
        if (classFile != null) {
          SourceClass member = new SourceClass(classFile, Jars.of(declarer));
          pending.addAll(membersOf(member.node, host));
          result.classes++;
          scan(sought, member);
        }
      }
    }
    return nest;
  }

  private static List<String> membersOf(ClassNode type, String host) {
    List<String> members = new ArrayList<>(type.nestMembers == null ? List.of() : type.nestMembers);
    for (InnerClassNode inner : type.innerClasses) {
      if (inner.name.startsWith(host + "$")) {
        members.add(inner.name);
      }
    }
    return members;
  }

  /** The field's own package comes first, in case time runs out. */
  private void searchLoaded(SoughtField sought, List<Class<?>> all, Set<String> nest) {
    Deque<Class<?>> candidates = new ArrayDeque<>();
    for (Class<?> type : all) {
      if (!type.isArray()
          && type.getName().indexOf('/') < 0
          && maySee(type.getClassLoader())
          && !nest.contains(Type.getInternalName(type))) {
        if (type.getPackageName().equals(declarer.getPackageName())) {
          candidates.addFirst(type);
        } else if (result.scope == FieldUses.Scope.LOADED) {
          candidates.addLast(type);
        }
      }
    }
    while (!candidates.isEmpty() && hasTime()) {
      Class<?> type = candidates.removeFirst();
      byte[] classFile = ClassFiles.of(type);
      result.classes += classFile == null ? 0 : 1;
      if (classFile != null && sought.mayBeIn(classFile)) {
        scan(sought, new SourceClass(classFile, Jars.of(type)));
      }
    }
  }

  private static boolean maySee(@Nullable ClassLoader loader) {
    return !ClassFiles.isJdk(loader)
        && (loader != UseSearch.class.getClassLoader() || ClassFiles.isBuiltIn(loader));
  }

  private boolean hasTime() {
    boolean goesOn = System.nanoTime() - deadline < 0 && result.others.size() < MOST_USES;
    result.complete &= goesOn;
    return goesOn;
  }

  private void scan(SoughtField sought, SourceClass source) {
    ReadSections sections = new ReadSections(source);
    for (MethodNode method : source.node.methods) {
      if (!sought.isAccessor(source.node.name, method.name) && hasTime()) {
        try {
          take(new MethodUses(sought, source, method), source, method, sections);
        } catch (IllegalArgumentException tooLarge) {
          result.complete = false;
        }
      }
    }
    if (result.writeUnderReadLock == null) {
      result.writeUnderReadLock = sections.firstWrite();
    }
  }

  private void take(MethodUses uses, SourceClass source, MethodNode method, ReadSections sections) {
    for (FieldUse use : uses.found.values()) {
      // A finally block is compiled once for each way out of its try.
      if (hasTime() && listed.add(use.location + use.operation + use.resultUsed)) {
        result.others.add(use);
      }
    }
    sections.add(uses);
    AbstractInsnNode returned = uses.itemReturned();
    if (returned != null && result.itemReturned == null) {
      result.itemReturned = source.locate(method, returned);
    }
  }
}
