package dev.uncontend.bytecode;

import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Inserts a call of a static void hook at the start of a method. The inserted code has no branch,
 * so the method's stack map frames stay valid.
 */
public abstract class Prologue extends MethodVisitor {
  private static final int MAX_STACK = 3;

  private final Class<?> hooks;
  private final String hook;
  private final String parameters;

  /** The parameters are the part of the hook's descriptor that is between the parentheses. */
  protected Prologue(MethodVisitor next, Class<?> hooks, String hook, String parameters) {
    super(Opcodes.ASM9, next);
    this.hooks = hooks;
    this.hook = hook;
    this.parameters = parameters;
  }

  /** A prologue that passes consecutive local variables, each of which is a reference or an int. */
  public static Prologue passing(
      MethodVisitor next, Class<?> hooks, String hook, String parameters, int firstSlot) {
    return new Prologue(next, hooks, hook, parameters) {
      @Override
      protected void loadArguments() {
        int slot = firstSlot;
        for (Type type : Type.getArgumentTypes("(" + parameters + ")V")) {
          mv.visitVarInsn(type.getOpcode(Opcodes.ILOAD), slot++);
        }
      }
    };
  }

  protected abstract void loadArguments();

  @Override
  public final void visitCode() {
    super.visitCode();
    loadArguments();
    mv.visitMethodInsn(
        Opcodes.INVOKESTATIC, Type.getInternalName(hooks), hook, "(" + parameters + ")V", false);
  }

  @Override
  public final void visitMaxs(int maxStack, int maxLocals) {
    super.visitMaxs(Math.max(maxStack, MAX_STACK), maxLocals);
  }
}
