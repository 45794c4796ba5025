package dev.uncontend.repair.shortcut;

import dev.uncontend.repair.shortcut.runtime.Shortcut;
import dev.uncontend.runtime.JdkInternals;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Writes the code of a {@link Shortcut}, step by step, as a {@link DryRun} meets the steps. The
 * code names no class of the application, so one generated class serves every shortcut of its
 * shape.
 */
final class ShortcutWriter {
  static final String TRY_ADD = "(Ljava/lang/Object;Ljava/lang/Object;JJI)Z";

  private static final String BASE = Type.getInternalName(Shortcut.class);
  private static final String CLASSES = "[Ljava/lang/Class;";
  private static final String OBJECT = "Ljava/lang/Object;";
  private static final int FIRST_NUMBER_SLOT = 3;
  private static final int SITE_SLOT = 7;
  private static final int MOST_SLOTS = 64;

  /** A generated class is never unloaded. */
  private static final int MOST_SHAPES = 1024;

  private static final Map<ByteBuffer, Constructor<?>> SHAPES = new HashMap<>();

  final MethodNode code = new MethodNode(Opcodes.ACC_PUBLIC, "tryAdd", TRY_ADD, null, null);
  private final Label miss = new Label();
  private final List<Class<?>> classes = new ArrayList<>();
  private final Set<Reference> exact = new HashSet<>();
  private int slots = SITE_SLOT + 1;
  private boolean added;

  /** An object that the shortcut has in a local variable, and what that is in the dry run. */
  static final class Reference {
    final @Nullable Object object;
    private final int slot;

    private Reference(int slot, @Nullable Object object) {
      this.slot = slot;
      this.object = object;
    }
  }

  /** The instructions that push an int or a long, as a long. */
  static final class Amount {
    private final List<AbstractInsnNode> instructions = new ArrayList<>();

    static Amount constant(long value) {
      Amount amount = new Amount();
      amount.instructions.add(new LdcInsnNode(value));
      return amount;
    }

    /** The call's first or second number, counted from 0. */
    static Amount operand(int position) {
      Amount amount = new Amount();
      amount.instructions.add(new VarInsnNode(Opcodes.LLOAD, FIRST_NUMBER_SLOT + 2 * position));
      return amount;
    }

    Amount then(int... opcodes) {
      Amount amount = new Amount();
      amount.instructions.addAll(instructions);
      for (int opcode : opcodes) {
        amount.instructions.add(new InsnNode(opcode));
      }
      return amount;
    }
  }

  static Reference receiver(Object object) {
    return new Reference(1, object);
  }

  static Reference argument(@Nullable Object object) {
    return new Reference(2, object);
  }

  /** Checks that a static call names this class, and not a namesake in another loader. */
  void requireOwner(Class<?> owner) throws NoShortcut {
    code.visitVarInsn(Opcodes.ALOAD, 1);
    loadClass(owner);
    missIf(Opcodes.IF_ACMPNE);
  }

  /** Checks that an object is not null, and returns what it is in the dry run. */
  Object requirePresent(Reference reference) throws NoShortcut {
    code.visitVarInsn(Opcodes.ALOAD, reference.slot);
    missIf(Opcodes.IFNULL);
    return NoShortcut.unlessPresent(reference.object);
  }

  /** Checks that an object has the very class that it has in the dry run, and returns that. */
  Class<?> requireSameClass(Reference reference) throws NoShortcut {
    Class<?> type = NoShortcut.unlessPresent(reference.object).getClass();
    if (exact.add(reference)) {
      requirePresent(reference);
      code.visitVarInsn(Opcodes.ALOAD, reference.slot);
      code.visitMethodInsn(
          Opcodes.INVOKEVIRTUAL, "java/lang/Object", "getClass", "()Ljava/lang/Class;", false);
      loadClass(type);
      missIf(Opcodes.IF_ACMPNE);
    }
    return type;
  }

  /** Reads a field of an object or, with no holder, a static field of the declarer. */
  Reference read(@Nullable Reference holder, Class<?> declarer, long offset) throws NoShortcut {
    NoShortcut.unless(!added && slots < MOST_SLOTS);
    Object object = holder == null ? declarer : requirePresent(holder);
    NoShortcut.unless(holder == null || declarer.isInstance(object));
    if (holder == null) {
      loadClass(declarer);
    } else {
      code.visitVarInsn(Opcodes.ALOAD, holder.slot);
    }
    code.visitLdcInsn(offset);
    code.visitMethodInsn(
        Opcodes.INVOKESTATIC,
        Type.getInternalName(JdkInternals.class),
        "getReference",
        "(" + OBJECT + "J)" + OBJECT,
        false);
    code.visitVarInsn(Opcodes.ASTORE, slots);
    return new Reference(slots++, JdkInternals.getReference(object, offset));
  }

  /**
   * Makes the one add, after which nothing may be read or checked.
   *
   * @param where an array's index as an {@link Amount}, or else the {@link Reference} to the target
   */
  void add(Reference atomic, Object where, Amount delta) throws NoShortcut {
    requirePresent(atomic);
    code.visitVarInsn(Opcodes.ALOAD, 0);
    code.visitVarInsn(Opcodes.ALOAD, atomic.slot);
    if (where instanceof Amount) {
      push((Amount) where);
    } else {
      code.visitVarInsn(Opcodes.ALOAD, ((Reference) where).slot);
    }
    push(delta);
    code.visitVarInsn(Opcodes.ILOAD, SITE_SLOT);
    code.visitMethodInsn(
        Opcodes.INVOKEVIRTUAL,
        BASE,
        "add",
        "(" + OBJECT + (where instanceof Amount ? "J" : OBJECT) + "JI)Z",
        false);
    code.visitInsn(Opcodes.IRETURN);
    added = true;
  }

  private void push(Amount amount) {
    for (AbstractInsnNode instruction : amount.instructions) {
      instruction.accept(code);
    }
  }

  private void missIf(int jump) throws NoShortcut {
    NoShortcut.unless(!added);
    code.visitJumpInsn(jump, miss);
  }

  private void loadClass(Class<?> type) {
    code.visitVarInsn(Opcodes.ALOAD, 0);
    code.visitFieldInsn(Opcodes.GETFIELD, BASE, "classes", CLASSES);
    code.visitIntInsn(Opcodes.SIPUSH, classes.size());
    code.visitInsn(Opcodes.AALOAD);
    classes.add(type);
  }

  /** Ends the code, and makes the shortcut. */
  Shortcut define() throws NoShortcut {
    NoShortcut.unless(added);
    code.visitLabel(miss);
    code.visitFrame(Opcodes.F_SAME, 0, null, 0, null);
    code.visitVarInsn(Opcodes.ALOAD, 0);
    int slot = 1;
    for (Type parameter : Type.getArgumentTypes(TRY_ADD)) {
      code.visitVarInsn(parameter.getOpcode(Opcodes.ILOAD), slot);
      slot += parameter.getSize();
    }
    code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, BASE, "miss", TRY_ADD, false);
    code.visitInsn(Opcodes.IRETURN);
    try {
      return (Shortcut) shapeOf(code).newInstance((Object) classes.toArray(new Class<?>[0]));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("a generated shortcut was refused", e);
    }
  }

  private static synchronized Constructor<?> shapeOf(MethodNode code)
      throws NoShortcut, ReflectiveOperationException {
    ByteBuffer key = ByteBuffer.wrap(classFile(code, 0));
    Constructor<?> shape = SHAPES.get(key);
    if (shape == null) {
      NoShortcut.unless(SHAPES.size() < MOST_SHAPES);
      shape =
          MethodHandles.lookup()
              .defineClass(classFile(code, SHAPES.size()))
              .getConstructor(Class[].class);
      SHAPES.put(key, shape);
    }
    return shape;
  }

  private static byte[] classFile(MethodNode code, int number) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    writer.visit(
        Opcodes.V11,
        Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL,
        Type.getInternalName(ShortcutWriter.class) + "$Shape" + number,
        null,
        BASE,
        null);
    MethodVisitor constructor =
        writer.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "(" + CLASSES + ")V", null, null);
    constructor.visitVarInsn(Opcodes.ALOAD, 0);
    constructor.visitVarInsn(Opcodes.ALOAD, 1);
    constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, BASE, "<init>", "(" + CLASSES + ")V", false);
    constructor.visitInsn(Opcodes.RETURN);
    constructor.visitMaxs(0, 0);
    code.accept(writer);
    return writer.toByteArray();
  }
}
