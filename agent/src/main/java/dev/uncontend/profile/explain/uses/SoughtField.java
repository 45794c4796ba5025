package dev.uncontend.profile.explain.uses;

import dev.uncontend.bytecode.Hierarchy;
import dev.uncontend.bytecode.Instructions;
import dev.uncontend.model.Access;
import dev.uncontend.model.FieldUses;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** A field, and the other members of its class through which code can reach it. */
final class SoughtField {
  /** Where the contended word is. */
  enum Shape {
    /** In the atomic, the lock or the queue that the field holds. */
    OBJECT,
    /** In the atomics of an array or a collection that the field holds. */
    CONTAINER,
    /** In the field itself, or in the plain array that it holds. */
    PLAIN
  }

  final ClassNode declarer;
  final FieldNode field;
  final Shape shape;
  final Hierarchy hierarchy;

  /** The fields that hold its updater, its handle or its offset. */
  private final List<FieldNode> handles = new ArrayList<>();

  /** The names of the synthetic getters that compilers before Java 11 make for nested classes. */
  private final Set<String> accessors = new HashSet<>();

  SoughtField(ClassNode declarer, FieldNode field, Access access, Hierarchy hierarchy) {
    this.declarer = declarer;
    this.field = field;
    this.hierarchy = hierarchy;
    this.shape =
        access != Access.ATOMIC && access != Access.SYNCHRONIZER
            ? Shape.PLAIN
            : holdsContainer(access) ? Shape.CONTAINER : Shape.OBJECT;
    for (MethodNode method : declarer.methods) {
      if (shape == Shape.PLAIN && method.name.startsWith("<")) {
        findHandles(method);
      } else if (shape != Shape.PLAIN && isAccessor(method)) {
        accessors.add(method.name);
      }
    }
  }

  private boolean holdsContainer(Access access) {
    if (!field.desc.startsWith("L")) {
      return true;
    }
    String base = hierarchy.jdkSuperclass(Type.getType(field.desc).getInternalName());
    return access == Access.ATOMIC
        ? base == null || !base.contains("/atomic/")
        : field.desc.endsWith("Map;") || field.desc.endsWith("List;");
  }

  /**
   * A handle is created from the field's name, so it is what the initialiser stores next after
   * loading that string.
   */
  private void findHandles(MethodNode initialiser) {
    boolean named = false;
    for (AbstractInsnNode each : initialiser.instructions) {
      named |= each instanceof LdcInsnNode && field.name.equals(((LdcInsnNode) each).cst);
      if (named && Instructions.writesField(each)) {
        FieldNode handle =
            Hierarchy.field(declarer, ((FieldInsnNode) each).name, ((FieldInsnNode) each).desc);
        if (handle != null
            && (handle.desc.equals("J")
                || handle.desc.endsWith("Updater;")
                || handle.desc.endsWith("/VarHandle;"))) {
          handles.add(handle);
        }
        named = false;
      }
    }
  }

  private boolean isAccessor(MethodNode method) {
    if ((method.access & Opcodes.ACC_SYNTHETIC) == 0 || !method.name.startsWith("access$")) {
      return false;
    }
    for (AbstractInsnNode each : method.instructions) {
      if (each.getOpcode() == Opcodes.ARETURN && isField(each.getPrevious())) {
        return true;
      }
    }
    return false;
  }

  /** Whether its word is written through a handle that its own class does not make. */
  boolean lacksHandle(Access access) {
    return shape == Shape.PLAIN && access != Access.VOLATILE && handles.isEmpty();
  }

  /** The widest visibility of the field and its handles. */
  FieldUses.Scope scope() {
    FieldUses.Scope scope = scopeOf(field);
    for (FieldNode handle : handles) {
      scope = scopeOf(handle).compareTo(scope) > 0 ? scopeOf(handle) : scope;
    }
    return scope;
  }

  private static FieldUses.Scope scopeOf(FieldNode member) {
    if (Modifier.isPrivate(member.access)) {
      return FieldUses.Scope.NEST;
    }
    return Modifier.isPublic(member.access) || Modifier.isProtected(member.access)
        ? FieldUses.Scope.LOADED
        : FieldUses.Scope.PACKAGE;
  }

  /** False only if a class file cannot refer to the field. This spares parsing most classes. */
  boolean mayBeIn(byte[] classFile) {
    String text = new String(classFile, StandardCharsets.UTF_8);
    boolean found = text.contains(field.name) || (!accessors.isEmpty() && text.contains("access$"));
    for (FieldNode handle : handles) {
      found |= text.contains(handle.name);
    }
    return found;
  }

  /** Whether the instruction reads or writes the field itself. */
  boolean isField(@Nullable AbstractInsnNode instruction) {
    return refersTo(instruction, field);
  }

  boolean loadsHandle(AbstractInsnNode instruction) {
    for (FieldNode handle : handles) {
      if (Instructions.readsField(instruction) && refersTo(instruction, handle)) {
        return true;
      }
    }
    return false;
  }

  boolean callsAccessor(AbstractInsnNode instruction) {
    return isAccessor(Instructions.methodOwner(instruction), Instructions.methodName(instruction));
  }

  boolean isAccessor(String owner, String method) {
    return owner.equals(declarer.name) && accessors.contains(method);
  }

  private boolean refersTo(@Nullable AbstractInsnNode instruction, FieldNode member) {
    if (instruction == null || !Instructions.fieldName(instruction).equals(member.name)) {
      return false;
    }
    FieldInsnNode access = (FieldInsnNode) instruction;
    Hierarchy.Field found = hierarchy.resolveField(access.owner, access.name, access.desc);
    return found != null
        && found.declarer.name.equals(declarer.name)
        && access.desc.equals(member.desc);
  }
}
