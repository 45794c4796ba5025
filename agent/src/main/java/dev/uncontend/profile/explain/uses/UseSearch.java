package dev.uncontend.profile.explain.uses;

import dev.uncontend.bytecode.ClassFiles;
import dev.uncontend.bytecode.Code;
import dev.uncontend.bytecode.Hierarchy;
import dev.uncontend.bytecode.LoaderResources;
import dev.uncontend.model.Access;
import dev.uncontend.model.FieldUse;
import dev.uncontend.model.FieldUses;
import dev.uncontend.naming.Jars;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.InnerClassNode;

/** One search for the uses of one field. It holds classes, so it must not be kept. */
final class UseSearch {
  private static final int MAX_USES = 200;

  /** All uses are in {@code others}, since the search does not know which are hot. */
  private final FieldUses result = new FieldUses();

  private final Class<?> declarer;
  private final LongSupplier clock;
  private final long deadline;
  private final Set<String> listed = new HashSet<>();

  UseSearch(Class<?> declarer, LongSupplier clock, long deadline) {
    this.declarer = declarer;
    this.clock = clock;
    this.deadline = deadline;
  }

  /**
   * Null if the class file does not declare the field, as for the value of an atomic's subclass.
   */
  @Nullable FieldUses run(byte[] classFile, String fieldName, Access access, List<Class<?>> all) {
    try {
      ClassNode own = new ClassNode();
      List<Code> methods = Code.parse(classFile, own);
      for (FieldNode field : own.fields) {
        if (field.name.equals(fieldName)) {
          Hierarchy hierarchy =
              Hierarchy.around(own.name, classFile, new LoaderResources(declarer));
          SoughtField sought = new SoughtField(own, field, access, hierarchy);
          result.scope = sought.scope();
          result.complete = !sought.lacksHandle(access);
          result.classes = 1;
          scan(sought, methods, Jars.of(declarer));
          Set<String> nest = searchNest(sought, own);
          if (result.scope != FieldUses.Scope.NEST) {
            searchLoaded(sought, all, nest);
          }
          return result;
        }
      }
      return null;
    } catch (RuntimeException malformedClassFile) {
      result.complete = false;
      return result;
    }
  }

  /**
   * Searches the rest of the field's nest, and returns the names of its classes. A class file from
   * before Java 11 lists no nest, so the nest is also derived from the names of inner classes.
   */
  private Set<String> searchNest(SoughtField sought, ClassNode own) {
    int dollar = own.name.indexOf('$', own.name.lastIndexOf('/') + 2);
    String host =
        own.nestHostClass != null
            ? own.nestHostClass
            : dollar < 0 || own.nestMembers != null ? own.name : own.name.substring(0, dollar);
    Set<String> nest = new HashSet<>(List.of(own.name));
    Deque<String> pending = new ArrayDeque<>(List.of(host));
    pending.addAll(membersOf(own, host));
    while (!pending.isEmpty() && mayContinue()) {
      String name = pending.removeFirst();
      if (nest.add(name)) {
        byte[] classFile = ClassFiles.find(declarer.getClassLoader(), name);
        result.complete &= classFile != null;
        if (classFile != null) {
          ClassNode member = new ClassNode();
          result.classes++;
          scan(sought, Code.parse(classFile, member), Jars.of(declarer));
          pending.addAll(membersOf(member, host));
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
          && isApplication(type.getClassLoader())
          && !nest.contains(Type.getInternalName(type))) {
        if (type.getPackageName().equals(declarer.getPackageName())) {
          candidates.addFirst(type);
        } else if (result.scope == FieldUses.Scope.LOADED) {
          candidates.addLast(type);
        }
      }
    }
    while (!candidates.isEmpty() && mayContinue()) {
      Class<?> type = candidates.removeFirst();
      byte[] classFile = ClassFiles.of(type);
      result.classes += classFile == null ? 0 : 1;
      if (classFile != null && sought.mayBeIn(classFile)) {
        scan(sought, Code.parse(classFile, new ClassNode()), Jars.of(type));
      }
    }
  }

  /**
   * Excludes the JDK and the agent's private loader. In a unit test the agent has no such loader.
   */
  private static boolean isApplication(@Nullable ClassLoader loader) {
    return !ClassFiles.isJdk(loader)
        && (loader != UseSearch.class.getClassLoader() || ClassFiles.isBuiltIn(loader));
  }

  /** Marks the result as incomplete if time or room has run out. */
  private boolean mayContinue() {
    boolean goesOn = clock.getAsLong() - deadline < 0 && result.others.size() < MAX_USES;
    result.complete &= goesOn;
    return goesOn;
  }

  private void scan(SoughtField sought, List<Code> methods, String jar) {
    ReadSections sections = new ReadSections();
    for (Code code : methods) {
      if (!sought.isAccessor(code.owner.name, code.method.name) && mayContinue()) {
        try {
          MethodUses uses = new MethodUses(sought, code, jar);
          list(uses);
          sections.add(uses);
        } catch (IllegalArgumentException tooLarge) {
          result.complete = false;
        }
      }
    }
    if (result.writeUnderReadLock == null) {
      result.writeUnderReadLock = sections.firstWrite(methods, jar);
    }
  }

  private void list(MethodUses uses) {
    for (FieldUse use : uses.found.values()) {
      // A finally block is compiled once for each way out of its try, but is listed only once.
      if (mayContinue() && listed.add(use.location + use.operation + use.resultUsed)) {
        result.others.add(use);
      }
    }
    if (result.itemReturned == null) {
      result.itemReturned = uses.itemReturned();
    }
  }
}
