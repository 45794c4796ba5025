package dev.uncontend.naming;

import dev.uncontend.bytecode.Code;
import dev.uncontend.bytecode.Hierarchy;
import dev.uncontend.bytecode.Instructions;
import java.lang.reflect.Modifier;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Traces one operand back to a field or to an argument of its method. It looks through lookups in
 * arrays and containers, and into the methods that return the value. Each trace needs a new tracer.
 */
final class Tracer {
  /** Bounds the work, and with it the depth of recursion, on generated or recursive code. */
  private static final int MAX_STEPS = 300;

  private static final int MAX_IMPLEMENTATIONS = 16;

  final LoaderCode classes;

  /** While set, a field does not end the trace, which goes on to the object that has the field. */
  boolean findsHolder;

  /** Whether the result could change when more classes are loaded. */
  boolean dependsOnLoadedClasses;

  private final Set<AbstractInsnNode> visiting = new HashSet<>();
  private int steps;

  Tracer(LoaderCode classes, boolean findsHolder) {
    this.classes = classes;
    this.findsHolder = findsHolder;
  }

  /** The origin of a call's argument. A receiver is argument 0. */
  Origin argument(Code code, AbstractInsnNode call, int index) {
    return operand(code, call, Instructions.operandCount(call) - 1 - index);
  }

  /** The origin of an instruction's operand, given by its distance from the top of the stack. */
  Origin operand(Code code, AbstractInsnNode instruction, int depth) {
    Set<AbstractInsnNode> producers = code.producers(instruction, depth);
    Origin origin = producers.isEmpty() ? Origin.UNKNOWN : Origin.NONE;
    for (AbstractInsnNode producer : producers) {
      // A direct read of a field is cheap and not counted, as one line may have thousands of them.
      boolean isDirectRead = visiting.isEmpty() && producer instanceof FieldInsnNode;
      if (!isDirectRead && ++steps > MAX_STEPS) {
        return Origin.UNKNOWN;
      }
      // A loop that feeds a value back into itself adds no new origin.
      if (visiting.add(producer)) {
        origin = origin.or(producedBy(code, producer));
        visiting.remove(producer);
      }
    }
    return origin;
  }

  private Origin operand(Code code, AbstractInsnNode instruction, int depth, boolean ofHolder) {
    boolean before = findsHolder;
    findsHolder = ofHolder;
    Origin origin = operand(code, instruction, depth);
    findsHolder = before;
    return origin;
  }

  private Origin producedBy(Code code, AbstractInsnNode producer) {
    switch (producer.getOpcode()) {
      case Opcodes.ACONST_NULL:
        return Origin.NONE;
      case Opcodes.ALOAD:
        return Origin.argument(code.argumentIn(((VarInsnNode) producer).var), findsHolder);
      case Opcodes.GETFIELD:
      case Opcodes.GETSTATIC:
        return field(code, (FieldInsnNode) producer);
      case Opcodes.AALOAD:
        return operand(code, producer, 1).element();
      case Opcodes.NEW:
      case Opcodes.ANEWARRAY:
        return destination(code, producer);
      default:
        return producer instanceof MethodInsnNode
            ? result(code, (MethodInsnNode) producer)
            : Origin.UNKNOWN;
    }
  }

  private Origin field(Code code, FieldInsnNode access) {
    Hierarchy.Field field = classes.hierarchy.resolveField(access.owner, access.name, access.desc);
    if (field == null) {
      return Origin.UNKNOWN;
    }
    if (Modifier.isStatic(field.node.access)) {
      return findsHolder ? Origin.UNKNOWN : Origin.field(field.fullName());
    }
    int objectDepth = access.getOpcode() == Opcodes.PUTFIELD ? 1 : 0;
    if (Containers.holdsElements(field)) {
      return operand(code, access, objectDepth).element();
    }
    boolean isSynthetic = (field.node.access & Opcodes.ACC_SYNTHETIC) != 0;
    if (isSynthetic && access.name.startsWith("this$")) {
      return findsHolder ? Origin.UNKNOWN : outerInstance(Type.getType(access.desc));
    }
    if (isSynthetic && field.declarer.outerClass != null) {
      return new Captures(this).ofField(field);
    }
    return findsHolder ? operand(code, access, objectDepth, false) : Origin.field(field.fullName());
  }

  /** An inner class may update its outer instance, if that is a subclass of an atomic. */
  private Origin outerInstance(Type outer) {
    String base = classes.hierarchy.jdkSuperclass(outer.getInternalName());
    return base != null && base.startsWith("java/util/concurrent/atomic/")
        ? Origin.field(outer.getClassName() + ".value")
        : Origin.UNKNOWN;
  }

  /** A new object is named after the one field, array or container that its method stores it in. */
  private Origin destination(Code code, AbstractInsnNode creation) {
    Origin origin = Origin.NONE;
    for (AbstractInsnNode store : code.method.instructions) {
      boolean toField = Instructions.writesField(store);
      boolean toArray = store.getOpcode() == Opcodes.AASTORE;
      if ((toField || toArray || Containers.isStore(store))
          && code.producers(store, 0).contains(creation)) {
        origin =
            origin.or(
                toField
                    ? field(code, (FieldInsnNode) store)
                    : (toArray ? operand(code, store, 2) : argument(code, store, 0)).element());
      }
    }
    return origin.equals(Origin.NONE) ? Origin.UNKNOWN : origin;
  }

  private Origin result(Code code, MethodInsnNode call) {
    boolean isJdk = call.owner.startsWith("java/");
    if (!isJdk) {
      classes.preferRunningCode(call.owner);
    }
    if (Containers.isLookup(call, classes.hierarchy)) {
      return argument(code, call, 0).element();
    }
    if (Containers.isViewOfLock(call)) {
      return argument(code, call, 0);
    }
    if (call.name.equals("getOrDefault") && Containers.isJdkContainer(call.owner)) {
      return argument(code, call, 0).element().or(argument(code, call, 2));
    }
    Set<Code> targets = isJdk ? Set.of() : targets(call);
    Origin origin = targets.isEmpty() ? Origin.UNKNOWN : Origin.NONE;
    for (Code target : targets) {
      Origin returned = returnedBy(target);
      if (returned.isArgument()) {
        int depth = Instructions.operandCount(call) - 1 - returned.argument;
        Origin passed = operand(code, call, depth, returned.findsHolder);
        returned = returned.isElement ? passed.element() : passed;
      }
      origin = origin.or(returned);
    }
    return origin;
  }

  private Origin returnedBy(Code code) {
    Origin origin = code.method.instructions.size() == 0 ? Origin.UNKNOWN : Origin.NONE;
    for (AbstractInsnNode instruction : code.method.instructions) {
      if (instruction.getOpcode() == Opcodes.ARETURN) {
        origin = origin.or(operand(code, instruction, 0));
      }
    }
    return origin;
  }

  /** Every method that a call can run, given the classes loaded now. Empty if one is unknown. */
  private Set<Code> targets(MethodInsnNode call) {
    boolean isVirtual = isVirtual(call);
    dependsOnLoadedClasses |= isVirtual;
    List<String> receivers = isVirtual ? classes.concreteSubtypes(call.owner) : List.of(call.owner);
    if (receivers.size() > MAX_IMPLEMENTATIONS) {
      return Set.of();
    }
    Set<Code> targets = new LinkedHashSet<>();
    for (String receiver : receivers) {
      classes.preferRunningCode(receiver);
      Code target = classes.resolve(receiver, call.name, call.desc);
      if (target == null) {
        return Set.of();
      }
      targets.add(target);
    }
    return targets;
  }

  /** Whether a subclass could override the method that is called. */
  private boolean isVirtual(MethodInsnNode call) {
    if (call.getOpcode() == Opcodes.INVOKESTATIC || call.getOpcode() == Opcodes.INVOKESPECIAL) {
      return false;
    }
    ClassNode owner = classes.hierarchy.outline(call.owner, call.name);
    MethodNode method = owner == null ? null : Hierarchy.method(owner, call.name, call.desc);
    return !(owner != null && Modifier.isFinal(owner.access))
        && (method == null || (method.access & (Opcodes.ACC_FINAL | Opcodes.ACC_PRIVATE)) == 0);
  }
}
