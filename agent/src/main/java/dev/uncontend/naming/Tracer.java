package dev.uncontend.naming;

import dev.uncontend.bytecode.Bytecodes;
import dev.uncontend.bytecode.Hierarchy;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Follows one operand back to a field or to an argument of its method: through array and container
 * lookups, and into the methods that return it. Each trace uses a new tracer.
 */
final class Tracer {
  /** Bounds the work, and with it the depth, on code that is generated or recursive. */
  private static final int MOST_STEPS = 300;

  private static final int MOST_IMPLEMENTATIONS = 16;

  private final LoaderCode library;
  private final Set<AbstractInsnNode> visiting = Collections.newSetFromMap(new IdentityHashMap<>());
  private int steps;

  /** Whether the result could change when more classes are loaded. */
  boolean provisional;

  /** Whether to go on from a field to the object that it is in. */
  boolean findsHolders;

  Tracer(LoaderCode library) {
    this.library = library;
  }

  /** The origin of a call's argument, counting a receiver as 0. */
  Origin argument(Code code, AbstractInsnNode call, int index) {
    return operand(code, call, Bytecodes.operandCount(call) - 1 - index);
  }

  /** The origin of a value on the stack before an instruction, counted from the top. */
  Origin operand(Code code, AbstractInsnNode instruction, int depth) {
    Set<AbstractInsnNode> producers = code.producers(instruction, depth);
    Origin origin = producers.isEmpty() ? Origin.UNKNOWN : Origin.NOTHING;
    for (AbstractInsnNode producer : producers) {
      // A long method may have thousands of calls on plain fields, each of which costs little.
      boolean plain = visiting.isEmpty() && producer instanceof FieldInsnNode;
      if (!plain && ++steps > MOST_STEPS) {
        return Origin.UNKNOWN;
      }
      // A loop that feeds a value back into itself adds no new origin.
      if (visiting.add(producer)) {
        origin = origin.or(produced(code, producer));
        visiting.remove(producer);
      }
    }
    return origin;
  }

  private Origin produced(Code code, AbstractInsnNode producer) {
    switch (producer.getOpcode()) {
      case Opcodes.ACONST_NULL:
        return Origin.NOTHING;
      case Opcodes.ALOAD:
        return Origin.argument(code.argumentIn(((VarInsnNode) producer).var));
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
    ClassNode declarer = library.hierarchy.declarer(access.owner, access.name, access.desc);
    FieldNode field = declarer == null ? null : Hierarchy.field(declarer, access.name, access.desc);
    if (declarer == null || field == null) {
      return Origin.UNKNOWN;
    }
    if ((field.access & Opcodes.ACC_STATIC) != 0) {
      return Origin.field(declarer.name, field.name);
    }
    if (Containers.isSlot(field) || isInsideCollection(declarer, field)) {
      return operand(code, access, access.getOpcode() == Opcodes.PUTFIELD ? 1 : 0).element();
    }
    if ((field.access & Opcodes.ACC_SYNTHETIC) != 0 && field.name.startsWith("this$")) {
      return outerInstance(field);
    }
    if ((field.access & Opcodes.ACC_SYNTHETIC) != 0 && declarer.outerClass != null) {
      return new Captures(library, this).ofField(declarer, field);
    }
    Origin origin = Origin.field(declarer.name, field.name);
    if (!findsHolders) {
      return origin;
    }
    findsHolders = false;
    Origin holder = operand(code, access, access.getOpcode() == Opcodes.PUTFIELD ? 1 : 0);
    findsHolders = true;
    return origin.heldBy(holder);
  }

  /**
   * A collection's own table or nodes, as opposed to an atomic, a lock or a queue that a JDK class
   * declares.
   */
  private static boolean isInsideCollection(ClassNode declarer, FieldNode field) {
    boolean typedAtomic =
        field.desc.contains("/atomic/")
            || (field.signature != null && field.signature.contains("/atomic/"));
    boolean lockOrQueue =
        field.desc.startsWith("Ljava/util/concurrent/")
            && (field.desc.contains("Lock")
                || field.desc.contains("Queue;")
                || field.desc.contains("Deque;"));
    return Containers.isJdkContainer(declarer.name) && !typedAtomic && !lockOrQueue;
  }

  /** An inner class that updates the atomic subclass around it. */
  private Origin outerInstance(FieldNode field) {
    String outer = field.desc.substring(1, field.desc.length() - 1);
    String base = library.hierarchy.jdkSuperclass(outer);
    return base != null && base.startsWith("java/util/concurrent/atomic/")
        ? Origin.field(outer, "value")
        : Origin.UNKNOWN;
  }

  /** A new object is named after the one place where its method keeps it. */
  private Origin destination(Code code, AbstractInsnNode creation) {
    Origin origin = Origin.NOTHING;
    for (AbstractInsnNode instruction : code.method.instructions) {
      int opcode = instruction.getOpcode();
      boolean toField = opcode == Opcodes.PUTFIELD || opcode == Opcodes.PUTSTATIC;
      boolean toContainer =
          instruction instanceof MethodInsnNode && Containers.isStore((MethodInsnNode) instruction);
      if ((toField || toContainer || opcode == Opcodes.AASTORE)
          && code.producers(instruction, 0).contains(creation)) {
        if (toField) {
          origin = origin.or(field(code, (FieldInsnNode) instruction));
        } else {
          Origin holder =
              toContainer ? argument(code, instruction, 0) : operand(code, instruction, 2);
          origin = origin.or(holder.element());
        }
      }
    }
    return origin.equals(Origin.NOTHING) ? Origin.UNKNOWN : origin;
  }

  private Origin result(Code code, MethodInsnNode call) {
    if (!call.owner.startsWith("java/")) {
      library.preferRunningCodeOf(call.owner);
    }
    if (Containers.isLookup(call, library.hierarchy)) {
      return argument(code, call, 0).element();
    }
    if (Containers.isViewOfLock(call)) {
      return argument(code, call, 0);
    }
    if (call.owner.startsWith("java/")) {
      boolean withDefault =
          call.name.equals("getOrDefault") && Containers.isJdkContainer(call.owner);
      return withDefault
          ? argument(code, call, 0).element().or(argument(code, call, 2))
          : Origin.UNKNOWN;
    }
    List<Code> targets = targets(call);
    Origin origin = targets.isEmpty() ? Origin.UNKNOWN : Origin.NOTHING;
    for (Code target : targets) {
      Origin returned = returned(target);
      if (returned.isArgument()) {
        Origin passed = argument(code, call, returned.argument);
        returned = returned.contained ? passed.element() : passed;
      } else if (returned.holder != null && returned.holder.isArgument()) {
        returned = returned.heldBy(argument(code, call, returned.holder.argument));
      }
      origin = origin.or(returned);
    }
    return origin;
  }

  private Origin returned(Code code) {
    Origin origin = code.method.instructions.size() == 0 ? Origin.UNKNOWN : Origin.NOTHING;
    for (AbstractInsnNode instruction : code.method.instructions) {
      if (instruction.getOpcode() == Opcodes.ARETURN) {
        origin = origin.or(operand(code, instruction, 0));
      }
    }
    return origin;
  }

  /** Every method that a call can run, given the classes loaded now. Empty if one is unknown. */
  private List<Code> targets(MethodInsnNode call) {
    List<String> receivers = new ArrayList<>();
    if (isBound(call)) {
      receivers.add(call.owner);
    } else {
      provisional = true;
      for (Class<?> subtype : library.concreteSubtypes(call.owner)) {
        receivers.add(subtype.getName().replace('.', '/'));
      }
    }
    List<Code> targets = new ArrayList<>();
    if (receivers.size() > MOST_IMPLEMENTATIONS) {
      return targets;
    }
    for (String receiver : receivers) {
      library.preferRunningCodeOf(receiver);
      ClassNode declarer = library.hierarchy.declarer(receiver, call.name, call.desc);
      if (declarer != null) {
        library.preferRunningCodeOf(declarer.name);
      }
      Code target = declarer == null ? null : library.method(declarer.name, call.name, call.desc);
      if (target == null) {
        return List.of();
      }
      if (!targets.contains(target)) {
        targets.add(target);
      }
    }
    return targets;
  }

  private boolean isBound(MethodInsnNode call) {
    if (call.getOpcode() == Opcodes.INVOKESTATIC || call.getOpcode() == Opcodes.INVOKESPECIAL) {
      return true;
    }
    ClassNode owner = library.hierarchy.outline(call.owner, call.name);
    Code declared = library.method(call.owner, call.name, call.desc);
    int fixed = Opcodes.ACC_FINAL | Opcodes.ACC_PRIVATE;
    return (owner != null && (owner.access & Opcodes.ACC_FINAL) != 0)
        || (declared != null && (declared.method.access & fixed) != 0);
  }
}
