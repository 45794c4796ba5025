package dev.uncontend.profile.explain.uses;

import dev.uncontend.bytecode.ClassFiles;
import dev.uncontend.bytecode.Flow;
import dev.uncontend.bytecode.Instructions;
import dev.uncontend.model.AtomicMethod;
import dev.uncontend.model.AtomicType;
import dev.uncontend.model.FieldUse;
import dev.uncontend.naming.Containers;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** Finds what one method does with a field, by following each load of it forwards. */
final class MethodUses {
  /** A collection's methods that give nobody its elements. */
  private static final Set<String> HARMLESS =
      Set.of("size", "isEmpty", "containsKey", "keySet", "hasNext", "getKey", "clear", "getClass");

  /** A map's methods that hand an element to a function. */
  private static final Set<String> CALL_BACK = Set.of("compute", "computeIfPresent");

  /** These methods of these classes do nothing with an argument but turn it into text. */
  private static final Set<String> TEXT_METHODS =
      Set.of("append", "valueOf", "format", "formatted", "print", "println", "printf");

  private static final Set<String> TEXT_CLASSES =
      Set.of(
          "java/lang/String",
          "java/lang/StringBuilder",
          "java/lang/StringBuffer",
          "java/io/PrintStream",
          "java/io/PrintWriter");

  /** Each use takes a pass over the method, so a generated one could hold up the report. */
  private static final long MOST_STEPS = 500_000;

  /** By instruction, in the order in which they were found. */
  final Map<AbstractInsnNode, FieldUse> found = new LinkedHashMap<>();

  private final SoughtField sought;
  private final SourceClass source;
  private final MethodNode method;
  private final Set<AbstractInsnNode> followed = new HashSet<>();
  private final Set<AbstractInsnNode> elementStores = new HashSet<>();
  private @Nullable Flow flow;

  /**
   * Throws {@link IllegalArgumentException} if the method names the field and cannot be analysed.
   */
  MethodUses(SoughtField sought, SourceClass source, MethodNode method) {
    this.sought = sought;
    this.source = source;
    this.method = method;
    for (AbstractInsnNode each : method.instructions) {
      if ((long) (followed.size() + found.size()) * method.instructions.size() > MOST_STEPS) {
        throw new IllegalArgumentException("the method uses the field too often");
      }
      if (sought.isField(each)) {
        access(each);
      } else if (sought.callsAccessor(each)) {
        follow(each, sought.field.name, sought.shape == SoughtField.Shape.CONTAINER);
      } else if (sought.loadsHandle(each)) {
        follow(each, ((FieldInsnNode) each).name, false);
      }
    }
  }

  Flow flow() {
    if (flow == null) {
      flow = Flow.of(method);
    }
    return flow;
  }

  private void access(AbstractInsnNode access) {
    boolean stores =
        access.getOpcode() == Opcodes.PUTFIELD || access.getOpcode() == Opcodes.PUTSTATIC;
    String name = sought.field.name;
    if (sought.shape == SoughtField.Shape.PLAIN) {
      if (!(stores && method.name.startsWith("<") && isZero(flow().operand(access, -1)))) {
        add(access, stores ? "set" : "get", name, !stores);
      }
    } else if (!stores) {
      follow(access, name, sought.shape == SoughtField.Shape.CONTAINER);
    } else {
      for (AbstractInsnNode value : flow().references(access, -1)) {
        stored(value, access);
      }
    }
  }

  private boolean isZero(Set<AbstractInsnNode> value) {
    return Long.valueOf(0).equals(flow().constant(value));
  }

  /** An object that was not made on the spot is known to other code too. */
  private void stored(AbstractInsnNode value, AbstractInsnNode store) {
    int opcode = value.getOpcode();
    if (opcode == Opcodes.NEW) {
      follow(
          value,
          sought.field.name,
          sought.shape == SoughtField.Shape.CONTAINER && sought.isField(store));
    } else if (opcode != Opcodes.ANEWARRAY && opcode != Opcodes.ACONST_NULL) {
      add(store, FieldUse.ESCAPES, sought.field.name, false);
    }
  }

  private void follow(AbstractInsnNode value, String receiver, boolean isContainer) {
    if (!followed.add(value)) {
      return;
    }
    for (AbstractInsnNode consumer : flow().consumers()) {
      for (int position = 0; position < flow().operandCount(consumer); position++) {
        if (!isHarmless(consumer) && flow().references(consumer, position).contains(value)) {
          if (isContainer) {
            consumeContainer(consumer, position, receiver);
          } else {
            consume(consumer, position, receiver, value);
          }
        }
      }
    }
  }

  private boolean isHarmless(AbstractInsnNode consumer) {
    int opcode = consumer.getOpcode();
    return Instructions.passesOn(consumer)
        || consumer instanceof JumpInsnNode
        || sought.isField(consumer)
        || elementStores.contains(consumer)
        || opcode == Opcodes.MONITORENTER
        || opcode == Opcodes.MONITOREXIT
        || opcode == Opcodes.ARRAYLENGTH;
  }

  private void consumeContainer(AbstractInsnNode consumer, int position, String receiver) {
    MethodInsnNode call =
        consumer instanceof MethodInsnNode && position == 0 ? (MethodInsnNode) consumer : null;
    boolean stores =
        (consumer.getOpcode() == Opcodes.AASTORE && position == 0)
            || (call != null && Containers.isStore(call));
    if (stores) {
      storedInContainer(consumer, receiver);
    }
    if (call != null && CALL_BACK.contains(call.name)) {
      add(call, FieldUse.ESCAPES, receiver, false);
    }
    if (consumer.getOpcode() == Opcodes.AALOAD) {
      follow(consumer, receiver + "[i]", false);
    } else if (call != null
        && (Containers.isLookup(call, sought.hierarchy) || (stores && call.desc.endsWith(";")))) {
      boolean givesElement = call.desc.endsWith(")Ljava/lang/Object;") && !holdsEntries(call);
      follow(call, givesElement ? sought.field.name + ".get(key)" : receiver, !givesElement);
    } else if (!stores
        && !isTurnedIntoText(consumer, position)
        && (call == null || !(HARMLESS.contains(call.name) || call.name.equals("<init>")))) {
      add(consumer, FieldUse.ESCAPES, receiver, false);
    }
  }

  /** The method that made an element may go on to use it. */
  private void storedInContainer(AbstractInsnNode store, String receiver) {
    elementStores.add(store);
    for (AbstractInsnNode element : flow().references(store, -1)) {
      if (element.getOpcode() == Opcodes.NEW) {
        follow(
            element,
            store.getOpcode() == Opcodes.AASTORE
                ? receiver + "[i]"
                : sought.field.name + ".get(key)",
            false);
      } else {
        add(store, FieldUse.ESCAPES, receiver, false);
      }
    }
  }

  private static boolean holdsEntries(MethodInsnNode lookup) {
    return lookup.getNext() instanceof TypeInsnNode
        && ((TypeInsnNode) lookup.getNext()).desc.equals("java/util/Map$Entry");
  }

  private void consume(
      AbstractInsnNode consumer, int position, String receiver, AbstractInsnNode value) {
    if (isTurnedIntoText(consumer, position)) {
      add(consumer, "toString", receiver, true);
      return;
    }
    if (consumer instanceof InvokeDynamicInsnNode) {
      Handle target = methodReferredTo((InvokeDynamicInsnNode) consumer);
      add(
          consumer,
          target == null ? FieldUse.ESCAPES : target.getName(),
          receiver,
          target != null && !returnsNothing((InvokeDynamicInsnNode) consumer));
      return;
    }
    MethodInsnNode call = consumer instanceof MethodInsnNode ? (MethodInsnNode) consumer : null;
    boolean isOffset = call != null && call.owner.endsWith("/Unsafe") && sought.loadsHandle(value);
    if (call == null
        || !(isOffset || (position == 0 && call.getOpcode() != Opcodes.INVOKESTATIC))) {
      add(consumer, FieldUse.ESCAPES, receiver, false);
    } else if (!call.name.equals("<init>")) {
      add(call, call.name, receiver, !call.desc.endsWith(")V") && !ClassFiles.discardsResult(call));
    } else if (startsAboveZero(call)) {
      add(call, FieldUse.STARTS, receiver, false);
    }
  }

  /** Whether the operand only goes into a string, directly or in the array of a format's values. */
  private boolean isTurnedIntoText(AbstractInsnNode consumer, int position) {
    if (consumer.getOpcode() != Opcodes.AASTORE || position != 2) {
      return makesText(consumer);
    }
    Set<AbstractInsnNode> array = flow().references(consumer, 0);
    if (array.size() != 1 || array.iterator().next().getOpcode() != Opcodes.ANEWARRAY) {
      return false;
    }
    for (AbstractInsnNode user : flow().consumers()) {
      for (int at = 0; at < flow().operandCount(user); at++) {
        boolean fills = user.getOpcode() == Opcodes.AASTORE && at == 0;
        if (!fills
            && !Instructions.passesOn(user)
            && !makesText(user)
            && flow().references(user, at).containsAll(array)) {
          return false;
        }
      }
    }
    return true;
  }

  private static boolean makesText(AbstractInsnNode consumer) {
    if (consumer instanceof InvokeDynamicInsnNode) {
      return ((InvokeDynamicInsnNode) consumer).name.startsWith("makeConcat");
    }
    return consumer instanceof MethodInsnNode
        && TEXT_CLASSES.contains(((MethodInsnNode) consumer).owner)
        && TEXT_METHODS.contains(((MethodInsnNode) consumer).name);
  }

  private boolean startsAboveZero(MethodInsnNode constructor) {
    AtomicType type = AtomicType.named(constructor.owner.replace('/', '.'));
    return type != null
        && type.isNumber
        && type.shape == AtomicType.Shape.SINGLE
        && flow().operandCount(constructor) > 1
        && !isZero(flow().operand(constructor, 1));
  }

  /** The JDK's method behind a reference such as {@code count::get}, or null. */
  private static @Nullable Handle methodReferredTo(InvokeDynamicInsnNode site) {
    Object target = site.bsmArgs.length > 1 ? site.bsmArgs[1] : null;
    return target instanceof Handle
            && ((Handle) target).getOwner().startsWith("java/")
            && ((Handle) target).getTag() != Opcodes.H_INVOKESTATIC
        ? (Handle) target
        : null;
  }

  private static boolean returnsNothing(InvokeDynamicInsnNode lambda) {
    return lambda.bsmArgs[0].toString().endsWith(")V");
  }

  private void add(AbstractInsnNode place, String operation, String receiver, boolean resultUsed) {
    AtomicMethod kind =
        place instanceof InvokeDynamicInsnNode ? null : AtomicMethod.ofAny(operation);
    String constants = kind == AtomicMethod.SET ? constantAt(place, -1) : "";
    if (kind == AtomicMethod.COMPARE_AND_SET) {
      String expected = constantAt(place, -2);
      String next = constantAt(place, -1);
      constants = expected.isEmpty() || next.isEmpty() ? "" : expected + ", " + next;
    }
    found.put(
        place,
        new FieldUse(source.locate(method, place), operation, receiver, resultUsed, constants));
  }

  /** An operand of a write as source would spell it, or empty if it is no small constant. */
  private String constantAt(AbstractInsnNode write, int position) {
    Set<AbstractInsnNode> operand = flow().operand(write, position);
    if (operand.size() == 1 && operand.iterator().next().getOpcode() == Opcodes.ACONST_NULL) {
      return "null";
    }
    Long constant = flow().constant(operand);
    if (constant == null || constant.intValue() != constant) {
      return "";
    }
    boolean isBoolean =
        write instanceof MethodInsnNode
            ? ((MethodInsnNode) write).desc.contains("Z)")
            : sought.field.desc.equals("Z");
    return isBoolean ? String.valueOf(constant != 0) : constant.toString();
  }

  /** The call that puts back into a queue what this method took from it, or null. */
  @Nullable AbstractInsnNode itemReturned() {
    for (Map.Entry<AbstractInsnNode, FieldUse> use : found.entrySet()) {
      String operation = use.getValue().operation;
      if ((operation.startsWith("add")
              || operation.startsWith("offer")
              || operation.startsWith("pu"))
          && !Collections.disjoint(flow().references(use.getKey(), 1), found.keySet())) {
        return use.getKey();
      }
    }
    return null;
  }
}
