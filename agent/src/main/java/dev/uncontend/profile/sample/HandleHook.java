package dev.uncontend.profile.sample;

import dev.uncontend.bytecode.Bytecodes;
import dev.uncontend.model.AtomicMethod;
import dev.uncontend.profile.sample.runtime.Handles;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Samples one write in the classes behind {@code VarHandle}. Each is a static method whose first
 * argument is the handle, followed by the object, or the array and the index, and then the values.
 */
final class HandleHook extends ExitHook {
  private static final String HANDLE = "java/lang/invoke/VarHandle";
  private static final String WORD = "(Ljava/lang/Object;Ljava/lang/Object;J";

  private final AtomicMethod kind;

  /**
   * From Java 22 on, a static field's handle may wrap the real one until its class is initialised.
   * This is the call by which the body unwraps it. Java 28 gives it a flag that is false for a
   * write.
   */
  private @Nullable MethodInsnNode unwrap;

  private boolean readsOffset;

  HandleHook(MethodVisitor next, String owner, int access, String descriptor, AtomicMethod kind) {
    super(next, owner, access, descriptor);
    this.kind = kind;
  }

  @Override
  public void visitMethodInsn(
      int opcode, String type, String name, String descriptor, boolean isInterface) {
    if (type.equals(HANDLE)
        && (descriptor.equals("()L" + HANDLE + ";") || descriptor.equals("(Z)L" + HANDLE + ";"))) {
      unwrap = new MethodInsnNode(opcode, type, name, descriptor, isInterface);
    }
    super.visitMethodInsn(opcode, type, name, descriptor, isInterface);
  }

  @Override
  public void visitFieldInsn(int opcode, String type, String name, String descriptor) {
    readsOffset |= name.equals("fieldOffset");
    super.visitFieldInsn(opcode, type, name, descriptor);
  }

  @Override
  void callHook() {
    loadArgument(0);
    loadWord();
    if (kind == AtomicMethod.COMPARE_AND_SET) {
      loadResult();
      call(Handles.class, "compared", WORD + "Z)V");
    } else if (kind == AtomicMethod.COMPARE_AND_EXCHANGE) {
      loadArgument(arguments.length - 2);
      toBits();
      loadResult();
      toBits();
      call(
          Handles.class,
          "exchanged",
          WORD
              + (Bytecodes.isReference(result)
                  ? "Ljava/lang/Object;Ljava/lang/Object;)V"
                  : "JJ)V"));
    } else {
      call(Handles.class, "wrote", WORD + ")V");
    }
  }

  private void loadWord() {
    if (owner.endsWith("$Array") || owner.endsWith("/ArrayVarHandle")) {
      loadArgument(1);
      loadArgument(2);
      mv.visitInsn(Opcodes.I2L);
      return;
    }
    if (!readsOffset) {
      throw new IllegalStateException(owner + " does not keep its offset in the usual field");
    }
    if (owner.contains("Static")) {
      loadFromHandle("base", "Ljava/lang/Object;");
    } else {
      loadArgument(1);
    }
    loadFromHandle("fieldOffset", "J");
  }

  private void loadFromHandle(String field, String descriptor) {
    loadArgument(0);
    if (unwrap != null) {
      if (unwrap.desc.startsWith("(Z")) {
        mv.visitInsn(Opcodes.ICONST_0);
      }
      unwrap.accept(mv);
    }
    mv.visitTypeInsn(Opcodes.CHECKCAST, owner);
    mv.visitFieldInsn(Opcodes.GETFIELD, owner, field, descriptor);
  }

  /** An exchange compares bits, and so tells the two zeros apart. */
  private void toBits() {
    if (result.getSort() == Type.DOUBLE) {
      call(Double.class, "doubleToRawLongBits", "(D)J");
    } else if (result.getSort() == Type.FLOAT) {
      call(Float.class, "floatToRawIntBits", "(F)I");
    }
    if (!Bytecodes.isReference(result) && result.getSize() == 1) {
      mv.visitInsn(Opcodes.I2L);
    }
  }
}
