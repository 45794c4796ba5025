package dev.uncontend.profile.explain.uses;

import dev.uncontend.bytecode.Hierarchy;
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
import org.objectweb.asm.tree.MethodInsnNode;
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

  /** The getters that a compiler made for nested classes, by name. */
  private final Set<String> accessors = new HashSet<>();

  SoughtField(ClassNode declarer, FieldNode field, Access access, Hierarchy hierarchy) {
    this.declarer = declarer;
    this.field = field;
    this.hierarchy = hierarchy;
    this.shape =
        access != Access.ATOMIC && access != Access.SYNCHRONIZER
            ? Shape.PLAIN
            : holdsContainer(field, access) ? Shape.CONTAINER : Shape.OBJECT;
    for (MethodNode method : declarer.methods) {
      if (shape == Shape.PLAIN && method.name.startsWith("<")) {
        findHandles(method);
      } else if (shape != Shape.PLAIN && isAccessor(method)) {
        accessors.add(method.name);
      }
    }
  }

  private boolean holdsContainer(FieldNode holder, Access access) {
    if (holder.desc.startsWith("[") || !holder.desc.startsWith("L")) {
      return true;
    }
    String base = hierarchy.jdkSuperclass(Type.getType(holder.desc).getInternalName());
    return access == Access.ATOMIC
        ? base == null || !base.contains("/atomic/")
        : holder.desc.endsWith("Map;") || holder.desc.endsWith("List;");
  }

  /** A handle is made from the field's name, and is the next thing that the initialiser stores. */
  private void findHandles(MethodNode initialiser) {
    boolean named = false;
    for (AbstractInsnNode each : initialiser.instructions) {
      named |= each instanceof LdcInsnNode && field.name.equals(((LdcInsnNode) each).cst);
      if (named
          && (each.getOpcode() == Opcodes.PUTSTATIC || each.getOpcode() == Opcodes.PUTFIELD)) {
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

  /** The widest that the field or one of its handles can be seen. */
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

  /** False only if a class file cannot refer to it. This saves parsing nearly all of them. */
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
      if ((instruction.getOpcode() == Opcodes.GETSTATIC
              || instruction.getOpcode() == Opcodes.GETFIELD)
          && refersTo(instruction, handle)) {
        return true;
      }
    }
    return false;
  }

  boolean callsAccessor(AbstractInsnNode instruction) {
    return instruction instanceof MethodInsnNode
        && isAccessor(((MethodInsnNode) instruction).owner, ((MethodInsnNode) instruction).name);
  }

  boolean isAccessor(String owner, String method) {
    return owner.equals(declarer.name) && accessors.contains(method);
  }

  private boolean refersTo(@Nullable AbstractInsnNode instruction, FieldNode member) {
    if (!(instruction instanceof FieldInsnNode)) {
      return false;
    }
    FieldInsnNode access = (FieldInsnNode) instruction;
    if (!access.name.equals(member.name) || !access.desc.equals(member.desc)) {
      return false;
    }
    ClassNode found =
        access.owner.equals(declarer.name)
            ? declarer
            : hierarchy.declarer(access.owner, access.name, access.desc);
    return found != null && found.name.equals(declarer.name);
  }
}
