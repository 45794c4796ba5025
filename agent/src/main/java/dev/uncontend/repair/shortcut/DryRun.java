package dev.uncontend.repair.shortcut;

import dev.uncontend.bytecode.Bytecodes;
import dev.uncontend.model.AtomicType;
import dev.uncontend.profile.explain.usage.Forwarding;
import dev.uncontend.repair.shortcut.ShortcutWriter.Amount;
import dev.uncontend.repair.shortcut.ShortcutWriter.Reference;
import dev.uncontend.repair.shortcut.runtime.Shortcut;
import dev.uncontend.runtime.FieldLayout;
import dev.uncontend.runtime.JdkInternals;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Steps through the methods that one call would run, on its real operands but with no effect, and
 * makes a {@link Shortcut} of what it sees. It refuses every method that {@link Forwarding} does
 * not allow.
 */
final class DryRun {

  /** A value that may be handed on, but not used. */
  private static final Object OPAQUE = new Object();

  /** The result of the add. Once boxed, it is the internal name of its box. */
  private static final String RESULT = "";

  /** The classes whose code was stepped through. */
  final Set<Class<?>> classes = new HashSet<>();

  private final MemberResolver members;
  private final ShortcutWriter writer = new ShortcutWriter();

  DryRun(Function<Class<?>, byte @Nullable []> classFiles) {
    this.members = new MemberResolver(classFiles);
  }

  /** Returns the code, which is yet to be defined. */
  ShortcutWriter of(DroppedCall call, Object receiver, @Nullable Object argument)
      throws NoShortcut {
    List<Object> operands = new ArrayList<>();
    Class<?> owner;
    if (call.opcode == Opcodes.INVOKESTATIC) {
      owner = (Class<?>) receiver;
      writer.requireOwner(owner);
    } else {
      Reference root = ShortcutWriter.receiver(receiver);
      writer.requireSameClass(root);
      operands.add(root);
      owner = MemberResolver.supertypeNamed(call.owner, receiver.getClass());
    }
    int numbers = 0;
    int references = 0;
    for (Type type : Type.getArgumentTypes(call.descriptor)) {
      if (DroppedCalls.isNumber(type) && numbers < 2) {
        operands.add(Amount.operand(numbers++));
      } else if (Bytecodes.isReference(type) && references++ == 0) {
        operands.add(ShortcutWriter.argument(argument));
      } else {
        operands.add(OPAQUE);
      }
    }
    MemberResolver.Target target =
        targetOf(call.opcode, owner, call.name, call.descriptor, operands);
    NoShortcut.unless(run(target, operands, 0) instanceof String);
    return writer;
  }

  private MemberResolver.Target targetOf(
      int opcode, Class<?> owner, String name, String descriptor, List<Object> operands)
      throws NoShortcut {
    if (opcode == Opcodes.INVOKESTATIC) {
      MemberResolver.Target target = members.find(owner, name, descriptor);
      NoShortcut.unless(JdkInternals.isInitialised(target.declarer));
      return target;
    }
    Reference receiver = as(Reference.class, operands.get(0));
    if (opcode == Opcodes.INVOKESPECIAL) {
      writer.requirePresent(receiver);
      return members.find(owner, name, descriptor);
    }
    return members.select(owner, writer.requireSameClass(receiver), name, descriptor);
  }

  /** Returns what the method returns. */
  private Object run(MemberResolver.Target target, List<Object> operands, int depth)
      throws NoShortcut {
    MethodNode method = NoShortcut.unlessPresent(target.code);
    NoShortcut.unless(depth < Forwarding.MOST_DEPTH && Forwarding.allows(method));
    classes.add(target.declarer);
    Object[] locals = localsOf(method, operands);
    Deque<Object> stack = new ArrayDeque<>();
    for (AbstractInsnNode instruction : method.instructions) {
      int opcode = instruction.getOpcode();
      if (opcode >= Opcodes.IRETURN && opcode <= Opcodes.ARETURN) {
        return stack.pop();
      } else if (opcode >= Opcodes.ILOAD && opcode <= Opcodes.ALOAD) {
        stack.push(locals[((VarInsnNode) instruction).var]);
      } else if (opcode >= Opcodes.ISTORE && opcode <= Opcodes.ASTORE) {
        locals[((VarInsnNode) instruction).var] = stack.pop();
      } else if (instruction instanceof MethodInsnNode) {
        stack.push(call((MethodInsnNode) instruction, target, stack, depth));
      } else if (opcode > Opcodes.NOP) {
        stack.push(compute(instruction, target.declarer, stack));
      }
    }
    throw new NoShortcut();
  }

  private static Object[] localsOf(MethodNode method, List<Object> operands) throws NoShortcut {
    Type[] types = Type.getArgumentTypes(method.desc);
    int receivers = Modifier.isStatic(method.access) ? 0 : 1;
    NoShortcut.unless(operands.size() == receivers + types.length);
    Object[] locals = new Object[method.maxLocals];
    int slot = 0;
    for (int i = 0; i < operands.size(); i++) {
      locals[slot] = operands.get(i);
      slot += i < receivers ? 1 : types[i - receivers].getSize();
    }
    return locals;
  }

  private Object compute(AbstractInsnNode instruction, Class<?> in, Deque<Object> stack)
      throws NoShortcut {
    switch (instruction.getOpcode()) {
      case Opcodes.ACONST_NULL:
        return OPAQUE;
      case Opcodes.I2L:
        return stack.pop();
      case Opcodes.L2I:
        return stack.peek() instanceof Amount
            ? ((Amount) stack.pop()).then(Opcodes.L2I, Opcodes.I2L)
            : stack.pop();
      case Opcodes.INEG:
        return as(Amount.class, stack.pop()).then(Opcodes.L2I, Opcodes.INEG, Opcodes.I2L);
      case Opcodes.LNEG:
        return as(Amount.class, stack.pop()).then(Opcodes.LNEG);
      case Opcodes.GETFIELD:
        return read((FieldInsnNode) instruction, in, as(Reference.class, stack.pop()));
      case Opcodes.GETSTATIC:
        return read((FieldInsnNode) instruction, in, null);
      case Opcodes.CHECKCAST:
        return cast(((TypeInsnNode) instruction).desc, in, stack.pop());
      default:
        return Amount.constant(NoShortcut.unlessPresent(Bytecodes.constantOf(instruction)));
    }
  }

  private Reference read(FieldInsnNode access, Class<?> in, @Nullable Reference from)
      throws NoShortcut {
    Class<?> declarer = members.declarerOf(MemberResolver.classNamed(access.owner, in), access);
    long offset = FieldLayout.offsetOf(declarer, access.name, access.desc, from == null);
    NoShortcut.unless(
        offset != FieldLayout.UNKNOWN && (from != null || JdkInternals.isInitialised(declarer)));
    return writer.read(from, declarer, offset);
  }

  private Object cast(String type, Class<?> in, Object value) throws NoShortcut {
    if (value instanceof String) {
      NoShortcut.unless(type.equals(value) || type.equals("java/lang/Number"));
    } else {
      NoShortcut.unless(
          MemberResolver.classNamed(type, in)
              .isAssignableFrom(writer.requireSameClass(as(Reference.class, value))));
    }
    return value;
  }

  private Object call(
      MethodInsnNode call, MemberResolver.Target from, Deque<Object> stack, int depth)
      throws NoShortcut {
    List<Object> operands = new ArrayList<>();
    for (int left =
            Type.getArgumentCount(call.desc) + (call.getOpcode() == Opcodes.INVOKESTATIC ? 0 : 1);
        left > 0;
        left--) {
      operands.add(0, stack.pop());
    }
    if (Bytecodes.isBoxing(call)) {
      return box(call, as(String.class, operands.get(0)));
    }
    Class<?> owner = MemberResolver.classNamed(call.owner, from.declarer);
    if (isAdd(call, owner)) {
      add(call, operands);
      return RESULT;
    }
    return run(
        targetOf(call.getOpcode(), owner, call.name, call.desc, operands), operands, depth + 1);
  }

  /** Whether the call is one of the JDK's adds, and no namesake or overload in a subclass. */
  private static boolean isAdd(MethodInsnNode call, Class<?> owner) {
    Class<?> inJdk = owner;
    while (inJdk != null && inJdk.getClassLoader() != null) {
      inJdk = inJdk.getSuperclass();
    }
    AtomicType type = inJdk == null ? null : AtomicType.named(inJdk.getName());
    return type != null
        && (type.shape != AtomicType.Shape.UPDATER || inJdk == owner)
        && call.getOpcode() == Opcodes.INVOKEVIRTUAL
        && call.desc.equals(type.descriptorOfAdd(call.name));
  }

  private void add(MethodInsnNode call, List<Object> operands) throws NoShortcut {
    boolean byOne = call.name.contains("crement");
    Reference atomic = as(Reference.class, operands.get(0));
    Object where =
        operands.size() == (byOne ? 1 : 2)
            ? atomic
            : call.desc.startsWith("(L")
                ? as(Reference.class, operands.get(1))
                : as(Amount.class, operands.get(1));
    Amount delta =
        byOne
            ? Amount.constant(call.name.contains("ecrement") ? -1 : 1)
            : as(Amount.class, operands.get(operands.size() - 1));
    writer.add(atomic, where, delta);
  }

  private static String box(MethodInsnNode call, String result) throws NoShortcut {
    Type returned = Type.getReturnType(call.desc);
    if (Bytecodes.isReference(returned)) {
      return returned.getInternalName();
    }
    // Scala's unboxing casts.
    NoShortcut.unless(
        call.getOpcode() != Opcodes.INVOKESTATIC
            || result.endsWith("Long") == (returned.getSort() == Type.LONG));
    return RESULT;
  }

  private static <T> T as(Class<T> type, Object value) throws NoShortcut {
    NoShortcut.unless(type.isInstance(value));
    return type.cast(value);
  }
}
