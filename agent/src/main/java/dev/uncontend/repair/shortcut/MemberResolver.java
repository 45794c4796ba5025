package dev.uncontend.repair.shortcut;

import dev.uncontend.bytecode.ClassFiles;
import dev.uncontend.bytecode.Hierarchy;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;

/** Finds the method that a call runs and the field that an access reads, as the JVM would. */
final class MemberResolver {
  private final Function<Class<?>, byte @Nullable []> classFiles;
  private final Map<Class<?>, ClassNode> parsed = new HashMap<>();

  MemberResolver(Function<Class<?>, byte @Nullable []> classFiles) {
    this.classFiles = classFiles;
  }

  /** A method with its class. It has no code if that is the JDK's. */
  static final class Target {
    final Class<?> declarer;
    final @Nullable MethodNode code;

    Target(Class<?> declarer, @Nullable MethodNode code) {
      this.declarer = declarer;
      this.code = code;
    }
  }

  /** The class that code in another one means by an internal name. */
  static Class<?> classNamed(String name, Class<?> from) throws NoShortcut {
    try {
      return Class.forName(name.replace('/', '.'), false, from.getClassLoader());
    } catch (ClassNotFoundException | LinkageError missing) {
      throw new NoShortcut();
    }
  }

  /** The class or one of its supertypes, by internal name. */
  static Class<?> supertypeNamed(String name, Class<?> type) throws NoShortcut {
    for (Class<?> each : supertypesOf(type)) {
      if (Type.getInternalName(each).equals(name)) {
        return each;
      }
    }
    throw new NoShortcut();
  }

  /** The class, then its superclasses, then all their interfaces. */
  private static List<Class<?>> supertypesOf(Class<?> type) {
    List<Class<?>> all = new ArrayList<>();
    for (Class<?> each = type; each != null; each = each.getSuperclass()) {
      all.add(each);
    }
    for (int i = 0; i < all.size(); i++) {
      for (Class<?> implemented : all.get(i).getInterfaces()) {
        if (!all.contains(implemented)) {
          all.add(implemented);
        }
      }
    }
    return all;
  }

  /** What a virtual call runs on an object of this class. */
  Target select(Class<?> owner, Class<?> receiver, String name, String descriptor)
      throws NoShortcut {
    Target selected = find(receiver, name, descriptor);
    MethodNode named =
        ClassFiles.isJdk(owner.getClassLoader()) ? null : declared(owner, name, descriptor);
    if (named != null && Modifier.isPrivate(named.access)) {
      return new Target(owner, named);
    }
    if (selected.code != null) {
      NoShortcut.unless((selected.code.access & (Opcodes.ACC_STATIC | Opcodes.ACC_PRIVATE)) == 0);
    }
    if (!owner.isInterface() && !ClassFiles.isJdk(owner.getClassLoader())) {
      // A method that only its own package can see is not overridden from another.
      Target resolved = find(owner, name, descriptor);
      NoShortcut.unless(
          resolved.code == null
              || (resolved.code.access & (Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED)) != 0
              || isSamePackage(resolved.declarer, selected.declarer));
    }
    return selected;
  }

  private static boolean isSamePackage(Class<?> one, Class<?> other) {
    return one.getClassLoader() == other.getClassLoader()
        && one.getPackageName().equals(other.getPackageName());
  }

  /** The nearest declaration among the superclasses, or else the most specific of an interface. */
  Target find(Class<?> start, String name, String descriptor) throws NoShortcut {
    Target inherited = null;
    for (Class<?> type : supertypesOf(start)) {
      if (ClassFiles.isJdk(type.getClassLoader())) {
        if (!type.isInterface() && type != Object.class) {
          return new Target(type, null);
        }
        continue;
      }
      MethodNode method = declared(type, name, descriptor);
      if (method != null && (!type.isInterface() || type == start)) {
        return new Target(type, method);
      }
      if (method != null
          && (method.access & (Opcodes.ACC_STATIC | Opcodes.ACC_PRIVATE)) == 0
          && (inherited == null || !type.isAssignableFrom(inherited.declarer))) {
        NoShortcut.unless(inherited == null || inherited.declarer.isAssignableFrom(type));
        inherited = new Target(type, method);
      }
    }
    return NoShortcut.unlessPresent(inherited);
  }

  private @Nullable MethodNode declared(Class<?> type, String name, String descriptor)
      throws NoShortcut {
    return Hierarchy.method(parse(type), name, descriptor);
  }

  /** The class that declares a field. */
  Class<?> declarerOf(Class<?> owner, FieldInsnNode access) throws NoShortcut {
    Class<?> found = null;
    for (Class<?> type : supertypesOf(owner)) {
      if (!ClassFiles.isJdk(type.getClassLoader()) && fieldIn(type, access) != null) {
        // Interfaces are searched before superclasses, so a namesake in one could be meant.
        NoShortcut.unless(found == null || found == owner || !type.isInterface());
        found = found == null ? type : found;
      }
    }
    return NoShortcut.unlessPresent(found);
  }

  private @Nullable FieldNode fieldIn(Class<?> type, FieldInsnNode access) throws NoShortcut {
    return Hierarchy.field(parse(type), access.name, access.desc);
  }

  private ClassNode parse(Class<?> type) throws NoShortcut {
    ClassNode node = parsed.get(type);
    if (node == null) {
      node = new ClassNode();
      new ClassReader(ClassFiles.readable(NoShortcut.unlessPresent(classFiles.apply(type))))
          .accept(node, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
      parsed.put(type, node);
    }
    return node;
  }
}
