package dev.uncontend.stripe.shortcut;

import dev.uncontend.classfile.Bytecode;
import dev.uncontend.runtime.FieldLayout;
import dev.uncontend.runtime.JdkInternals;
import dev.uncontend.runtime.stripe.Hop;
import dev.uncontend.runtime.stripe.Operand;
import dev.uncontend.runtime.stripe.Shortcut;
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
 * makes a {@link Shortcut} of what it sees. It knows only instructions that can do nothing but
 * load, cast, box, call and return. So it refuses a branch, a lock, a store, and whatever a mock, a
 * coverage tool or a tracing agent has added.
 */
final class Rehearsal {
  private static final int MOST_DEPTH = 8;

  /** A value that may be handed on, but not used. */
  private static final Object OPAQUE = new Object();

  /** The result of the add. Once boxed, it is the internal name of its box. */
  private static final String RESULT = "";

  /** The classes whose code was stepped through. */
  final Set<Class<?>> classes = new HashSet<>();

  private final Members members;
  private final Routes routes = new Routes();

  Rehearsal(Function<Class<?>, byte @Nullable []> classFiles) {
    this.members = new Members(classFiles);
  }

  Shortcut of(DroppedCall call, Object receiver, @Nullable Object argument) throws NoShortcut {
    List<Object> operands = new ArrayList<>();
    Class<?> owner;
    if (call.opcode == Opcodes.INVOKESTATIC) {
      owner = (Class<?>) receiver;
      routes.require(new Reached(Hop.OWNER, null, owner, 0, owner));
    } else {
      Reached root = new Reached(Hop.RECEIVER, null, null, 0, receiver);
      root.classMatters = true;
      routes.require(root);
      operands.add(root);
      owner = Members.supertypeNamed(call.owner, receiver.getClass());
    }
    int numbers = 0;
    int references = 0;
    for (Type type : Type.getArgumentTypes(call.descriptor)) {
      if (DroppedCalls.isNumber(type) && numbers < 2) {
        operands.add(Operand.number(numbers++));
      } else if (Bytecode.isReference(type) && references++ == 0) {
        operands.add(new Reached(Hop.ARGUMENT, null, null, 0, argument));
      } else {
        operands.add(OPAQUE);
      }
    }
    Members.Target target = targetOf(call.opcode, owner, call.name, call.descriptor, operands);
    NoShortcut.unless(run(target, operands, 0) instanceof String);
    return routes.toShortcut();
  }

  private Members.Target targetOf(
      int opcode, Class<?> owner, String name, String descriptor, List<Object> operands)
      throws NoShortcut {
    if (opcode == Opcodes.INVOKESTATIC) {
      Members.Target target = members.find(owner, name, descriptor);
      NoShortcut.unless(JdkInternals.isInitialised(target.declarer));
      return target;
    }
    Reached receiver = as(Reached.class, operands.get(0));
    routes.require(receiver);
    if (opcode == Opcodes.INVOKESPECIAL) {
      return members.find(owner, name, descriptor);
    }
    receiver.classMatters = true;
    return members.select(
        owner, NoShortcut.unlessPresent(receiver.object).getClass(), name, descriptor);
  }

  /** Returns what the method returns. */
  private Object run(Members.Target target, List<Object> operands, int depth) throws NoShortcut {
    MethodNode method = NoShortcut.unlessPresent(target.code);
    NoShortcut.unless(depth < MOST_DEPTH && !Modifier.isSynchronized(method.access));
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
    NoShortcut.unless(
        method.instructions.size() > 0 && operands.size() == receivers + types.length);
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
        return stack.peek() instanceof Operand ? ((Operand) stack.pop()).asInt() : stack.pop();
      case Opcodes.INEG:
        return as(Operand.class, stack.pop()).negatedAsInt();
      case Opcodes.LNEG:
        return NoShortcut.unlessPresent(as(Operand.class, stack.pop()).negatedAsLong());
      case Opcodes.GETFIELD:
        return read((FieldInsnNode) instruction, in, as(Reached.class, stack.pop()));
      case Opcodes.GETSTATIC:
        return read((FieldInsnNode) instruction, in, null);
      case Opcodes.CHECKCAST:
        return cast(((TypeInsnNode) instruction).desc, in, stack.pop());
      default:
        return Operand.constant(NoShortcut.unlessPresent(Bytecode.constantOf(instruction)));
    }
  }

  private Reached read(FieldInsnNode access, Class<?> in, @Nullable Reached from)
      throws NoShortcut {
    NoShortcut.unless(Bytecode.isReference(Type.getType(access.desc)));
    Class<?> declarer = members.declarerOf(Members.classNamed(access.owner, in), access);
    long offset = FieldLayout.offsetOf(declarer, access.name, access.desc, from == null);
    Object holder = from == null ? declarer : NoShortcut.unlessPresent(from.object);
    NoShortcut.unless(
        offset != FieldLayout.UNKNOWN
            && (from == null ? JdkInternals.isInitialised(declarer) : declarer.isInstance(holder)));
    Object value = JdkInternals.getReference(holder, offset);
    Reached reached =
        from == null
            ? new Reached(Hop.STATIC, null, declarer, offset, value)
            : new Reached(Hop.FIELD, from, null, offset, value);
    reached.canChange = !members.isFinal(declarer, access);
    routes.read(reached);
    return reached;
  }

  private Object cast(String type, Class<?> in, Object value) throws NoShortcut {
    if (value instanceof String) {
      NoShortcut.unless(type.equals(value) || type.equals("java/lang/Number"));
    } else {
      Reached reached = as(Reached.class, value);
      NoShortcut.unless(Members.classNamed(type, in).isInstance(reached.object));
      reached.classMatters = true;
      routes.require(reached);
    }
    return value;
  }

  private Object call(MethodInsnNode call, Members.Target from, Deque<Object> stack, int depth)
      throws NoShortcut {
    List<Object> operands = new ArrayList<>();
    for (int left =
            Type.getArgumentCount(call.desc) + (call.getOpcode() == Opcodes.INVOKESTATIC ? 0 : 1);
        left > 0;
        left--) {
      operands.add(0, stack.pop());
    }
    if (Bytecode.isBoxing(call)) {
      return box(call, as(String.class, operands.get(0)));
    }
    Class<?> owner = Members.classNamed(call.owner, from.declarer);
    if (routes.acceptsAdd(call, owner, operands)) {
      routes.endsIn(from.declarer.getName(), NoShortcut.unlessPresent(from.code).name);
      return RESULT;
    }
    return run(
        targetOf(call.getOpcode(), owner, call.name, call.desc, operands), operands, depth + 1);
  }

  private static String box(MethodInsnNode call, String result) throws NoShortcut {
    Type returned = Type.getReturnType(call.desc);
    if (Bytecode.isReference(returned)) {
      return returned.getInternalName();
    }
    // Scala's unboxing casts.
    NoShortcut.unless(
        call.getOpcode() != Opcodes.INVOKESTATIC
            || result.endsWith("Long") == (returned.getSort() == Type.LONG));
    return RESULT;
  }

  static <T> T as(Class<T> type, Object value) throws NoShortcut {
    NoShortcut.unless(type.isInstance(value));
    return type.cast(value);
  }
}
