package dev.uncontend.repair.skip;

import dev.uncontend.bytecode.Bytecodes;
import dev.uncontend.model.AtomicType;
import dev.uncontend.profile.sample.runtime.Hooks;
import dev.uncontend.repair.skip.runtime.Skips;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Begins a set or a compare-and-set with the test that lets it be left out; see {@link Skips}.
 *
 * <pre>
 * if the expected value, if any, is the new one, and Skips.isOn(the word):
 *     Skips.fence()
 *     if the word holds the new value: Hooks.skipped(the word), whatever it throws, and return
 * </pre>
 */
final class SkipPrologue extends MethodVisitor {
  private static final String SKIPS = Type.getInternalName(Skips.class);
  private static final int MOST_STACK = 4;

  private final AtomicType type;
  private final String owner;
  private final Type value;
  private final boolean compares;
  private final Label body = new Label();

  SkipPrologue(MethodVisitor next, AtomicType type, String descriptor) {
    super(Opcodes.ASM9, next);
    Type[] arguments = Type.getArgumentTypes(descriptor);
    this.type = type;
    this.owner = type.implementation.replace('.', '/');
    this.value = arguments[arguments.length - 1];
    this.compares = descriptor.endsWith(")Z");
  }

  @Override
  public void visitCode() {
    super.visitCode();
    int first = type.shape == AtomicType.Shape.SINGLE ? 1 : 2;
    int next = compares ? first + value.getSize() : first;
    if (compares) {
      mv.visitVarInsn(value.getOpcode(Opcodes.ILOAD), first);
      goToBodyUnlessEqual(next);
    }
    if (type.shape == AtomicType.Shape.SINGLE) {
      mv.visitVarInsn(Opcodes.ALOAD, 0);
      call(SKIPS, "isOn", "(Ljava/lang/Object;)Z");
    } else {
      loadWord();
      call(SKIPS, "isOn", "(Ljava/lang/Object;J)Z");
    }
    mv.visitJumpInsn(Opcodes.IFEQ, body);
    call(SKIPS, "fence", "()V");
    loadValue();
    goToBodyUnlessEqual(next);
    reportSkip();
    mv.visitLabel(body);
    mv.visitFrame(Opcodes.F_SAME, 0, null, 0, null);
    // The body may begin with a frame too, and one offset cannot have two.
    mv.visitInsn(Opcodes.NOP);
  }

  private void reportSkip() {
    Label start = new Label();
    Label end = new Label();
    Label handler = new Label();
    Bytecodes.suppress(mv, start, end, handler);
    mv.visitLabel(start);
    mv.visitVarInsn(Opcodes.ALOAD, 0);
    loadWord();
    call(Type.getInternalName(Hooks.class), "skipped", "(Ljava/lang/Object;Ljava/lang/Object;J)V");
    mv.visitLabel(end);
    returnAsWritten();
    mv.visitLabel(handler);
    mv.visitFrame(Opcodes.F_SAME1, 0, null, 1, new Object[] {"java/lang/Throwable"});
    mv.visitInsn(Opcodes.POP);
    returnAsWritten();
  }

  private void returnAsWritten() {
    if (compares) {
      mv.visitInsn(Opcodes.ICONST_1);
    }
    mv.visitInsn(compares ? Opcodes.IRETURN : Opcodes.RETURN);
  }

  private void goToBodyUnlessEqual(int slot) {
    mv.visitVarInsn(value.getOpcode(Opcodes.ILOAD), slot);
    Bytecodes.jumpIfDifferent(mv, value, body);
  }

  /** Pushes the target and the part. */
  private void loadWord() {
    mv.visitVarInsn(Opcodes.ALOAD, type.shape == AtomicType.Shape.UPDATER ? 1 : 0);
    if (type.shape == AtomicType.Shape.SINGLE) {
      mv.visitInsn(Opcodes.LCONST_0);
    } else if (type.shape == AtomicType.Shape.ARRAY) {
      mv.visitVarInsn(Opcodes.ILOAD, 1);
      mv.visitInsn(Opcodes.I2L);
    } else {
      mv.visitVarInsn(Opcodes.ALOAD, 0);
      mv.visitFieldInsn(Opcodes.GETFIELD, owner, "offset", "J");
    }
  }

  /**
   * The class's own {@code get}, and no override of it, checks the operands and settles any
   * stripes.
   */
  private void loadValue() {
    mv.visitVarInsn(Opcodes.ALOAD, 0);
    String operand = "";
    if (type.shape != AtomicType.Shape.SINGLE) {
      boolean array = type.shape == AtomicType.Shape.ARRAY;
      mv.visitVarInsn(array ? Opcodes.ILOAD : Opcodes.ALOAD, 1);
      operand = array ? "I" : "Ljava/lang/Object;";
    }
    mv.visitMethodInsn(Opcodes.INVOKESPECIAL, owner, "get", "(" + operand + ")" + value, false);
  }

  private void call(String className, String method, String descriptor) {
    mv.visitMethodInsn(Opcodes.INVOKESTATIC, className, method, descriptor, false);
  }

  @Override
  public void visitMaxs(int maxStack, int maxLocals) {
    super.visitMaxs(Math.max(maxStack, MOST_STACK), maxLocals);
  }
}
