package dev.uncontend.profile.explain.uses;

import dev.uncontend.bytecode.Code;
import dev.uncontend.bytecode.Flow;
import dev.uncontend.bytecode.InlinedLines;
import dev.uncontend.bytecode.Instructions;
import dev.uncontend.model.AtomicMethod;
import dev.uncontend.model.AtomicType;
import dev.uncontend.model.FieldUse;
import dev.uncontend.model.Location;
import dev.uncontend.naming.Containers;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** Finds what one method does with a field, by following each load of it forwards. */
final class MethodUses {
  /** The methods of a collection that expose none of its elements. */
  private static final Set<String> EXPOSE_NO_ELEMENT =
      Set.of("size", "isEmpty", "containsKey", "keySet", "hasNext", "getKey", "clear", "getClass");

  /** A map's methods that hand an element to a function. */
  private static final Set<String> PASS_TO_FUNCTION = Set.of("compute", "computeIfPresent");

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

  /** Bounds uses times instructions, so that a generated method cannot hold up the report. */
  private static final long MAX_STEPS = 500_000;

  /** The uses by instruction, in the order in which they were found. */
  final Map<AbstractInsnNode, FieldUse> found = new LinkedHashMap<>();

  private final SoughtField sought;
  private final Code code;
  private final String jar;
  private final Set<AbstractInsnNode> followed = new HashSet<>();
  private final Set<AbstractInsnNode> elementStores = new HashSet<>();

  /**
   * Throws {@link IllegalArgumentException} if the method names the field and cannot be analysed.
   */
  MethodUses(SoughtField sought, Code code, String jar) {
    this.sought = sought;
    this.code = code;
    this.jar = jar;

    for (AbstractInsnNode each : code.method.instructions) {
      if ((long) found.size() * code.method.instructions.size() > MAX_STEPS) {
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

  private void access(AbstractInsnNode access) {
    boolean stores = Instructions.writesField(access);
    String name = sought.field.name;
    if (sought.shape == SoughtField.Shape.PLAIN) {
      if (!(stores && code.method.name.startsWith("<") && isZero(access, -1))) {
        add(access, stores ? "set" : "get", name, !stores);
      }
    } else if (!stores) {
      follow(access, name, sought.shape == SoughtField.Shape.CONTAINER);
    } else {
      for (AbstractInsnNode value : code.flow().references(access, -1)) {
        stored(value, access);
      }
    }
  }

  private boolean isZero(AbstractInsnNode instruction, int position) {
    return Long.valueOf(0).equals(code.flow().constant(instruction, position));
  }

  /** An object that this method did not create is known to other code too, so it escapes. */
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

  /** Records the uses of a value. The receiver is how source code would spell that value. */
  private void follow(AbstractInsnNode value, String receiver, boolean isContainer) {
    if (!followed.add(value)) {
      return;
    }
    for (Flow.Operand use : code.flow().usesOf(value)) {
      if (Instructions.isCastOrNullCheck(use.consumer) && use.position == 0) {
        follow(use.consumer, receiver, isContainer);
      } else if (isContainer && !isHarmless(use.consumer)) {
        consumeContainer(use.consumer, use.position, receiver);
      } else if (!isHarmless(use.consumer)) {
        consume(use.consumer, use.position, receiver, value);
      }
    }
  }

  private boolean isHarmless(AbstractInsnNode consumer) {
    return Instructions.isCastOrNullCheck(consumer)
        || consumer instanceof JumpInsnNode
        || sought.isField(consumer)
        || elementStores.contains(consumer)
        || Instructions.isBetween(consumer, Opcodes.MONITORENTER, Opcodes.MONITOREXIT)
        || consumer.getOpcode() == Opcodes.ARRAYLENGTH;
  }

  private void consumeContainer(AbstractInsnNode consumer, int position, String receiver) {
    MethodInsnNode call =
        consumer instanceof MethodInsnNode && position == 0 ? (MethodInsnNode) consumer : null;
    boolean stores =
        position == 0 && (consumer.getOpcode() == Opcodes.AASTORE || Containers.isStore(consumer));
    if (stores) {
      storedInContainer(consumer, receiver);
    }
    if (call != null && PASS_TO_FUNCTION.contains(call.name)) {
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
        && (call == null
            || !(EXPOSE_NO_ELEMENT.contains(call.name) || call.name.equals("<init>")))) {
      add(consumer, FieldUse.ESCAPES, receiver, false);
    }
  }

  /** The method that made an element may go on to use it. */
  private void storedInContainer(AbstractInsnNode store, String receiver) {
    elementStores.add(store);
    boolean isArray = store.getOpcode() == Opcodes.AASTORE;
    for (AbstractInsnNode element : code.flow().references(store, -1)) {
      if (element.getOpcode() == Opcodes.NEW) {
        follow(element, isArray ? receiver + "[i]" : sought.field.name + ".get(key)", false);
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
    Handle target = Instructions.lambdaTarget(consumer);
    if (target != null
        && target.getOwner().startsWith("java/")
        && target.getTag() != Opcodes.H_INVOKESTATIC) {
      // This is a method reference such as count::get.
      Object interfaceMethod = ((InvokeDynamicInsnNode) consumer).bsmArgs[0];
      add(consumer, target.getName(), receiver, !interfaceMethod.toString().endsWith(")V"));
      return;
    }
    MethodInsnNode call = consumer instanceof MethodInsnNode ? (MethodInsnNode) consumer : null;
    boolean isOffset = call != null && call.owner.endsWith("/Unsafe") && sought.loadsHandle(value);
    if (call == null
        || !(isOffset || (position == 0 && call.getOpcode() != Opcodes.INVOKESTATIC))) {
      add(consumer, FieldUse.ESCAPES, receiver, false);
    } else if (!call.name.equals("<init>")) {
      add(call, call.name, receiver, !Instructions.dropsResult(call));
    } else if (hasInitialValue(call)) {
      add(call, FieldUse.STARTS, receiver, false);
    }
  }

  /** Whether the operand only ends up in a string, directly or through an array of varargs. */
  private boolean isTurnedIntoText(AbstractInsnNode consumer, int position) {
    if (consumer.getOpcode() != Opcodes.AASTORE || position != 2) {
      return makesText(consumer);
    }
    AbstractInsnNode array = code.flow().onlySource(consumer, 0);
    if (array == null || array.getOpcode() != Opcodes.ANEWARRAY) {
      return false;
    }
    for (Flow.Operand use : code.flow().usesOf(array)) {
      boolean fills = use.consumer.getOpcode() == Opcodes.AASTORE && use.position == 0;
      if (!fills && !makesText(use.consumer)) {
        return false;
      }
    }
    return true;
  }

  private static boolean makesText(AbstractInsnNode consumer) {
    if (consumer instanceof InvokeDynamicInsnNode) {
      return ((InvokeDynamicInsnNode) consumer).name.startsWith("makeConcat");
    }
    return TEXT_CLASSES.contains(Instructions.methodOwner(consumer))
        && TEXT_METHODS.contains(Instructions.methodName(consumer));
  }

  private boolean hasInitialValue(MethodInsnNode constructor) {
    AtomicType type = AtomicType.named(constructor.owner.replace('/', '.'));
    return type != null
        && type.isNumber
        && type.shape == AtomicType.Shape.SINGLE
        && code.flow().operandCount(constructor) > 1
        && !isZero(constructor, 1);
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
        place, new FieldUse(locate(code, place, jar), operation, receiver, resultUsed, constants));
  }

  static Location locate(Code code, AbstractInsnNode instruction, String jar) {
    return new Location(
        code.owner.name.replace('/', '.'),
        code.method.name,
        Objects.requireNonNullElse(code.owner.sourceFile, ""),
        new InlinedLines(code.owner.sourceDebug).inSource(Instructions.lineOf(instruction)),
        jar);
  }

  /** An operand of a write as source would spell it, or empty if it is no small constant. */
  private String constantAt(AbstractInsnNode write, int position) {
    AbstractInsnNode source = code.flow().onlySource(write, position);
    if (source != null && source.getOpcode() == Opcodes.ACONST_NULL) {
      return "null";
    }
    Long constant = code.flow().constant(write, position);
    if (constant == null || constant.intValue() != constant) {
      return "";
    }
    boolean isBoolean =
        write instanceof MethodInsnNode
            ? ((MethodInsnNode) write).desc.contains("Z)")
            : sought.field.desc.equals("Z");
    return isBoolean ? String.valueOf(constant != 0) : constant.toString();
  }

  /** The place where this method puts an item that it took from a queue back into it, or null. */
  @Nullable Location itemReturned() {
    for (Map.Entry<AbstractInsnNode, FieldUse> use : found.entrySet()) {
      String operation = use.getValue().operation;
      if ((operation.startsWith("add")
              || operation.startsWith("offer")
              || operation.startsWith("pu"))
          && !Collections.disjoint(code.flow().references(use.getKey(), 1), found.keySet())) {
        return use.getValue().location;
      }
    }
    return null;
  }
}
