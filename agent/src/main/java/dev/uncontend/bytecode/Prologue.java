package dev.uncontend.bytecode;

import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Begins a method with a call of a static hook that takes no branch and returns nothing. */
public abstract class Prologue extends MethodVisitor {
  private static final int MOST_STACK = 3;

  private final Class<?> hooks;
  private final String hook;
  private final String parameters;

  /** The parameters are the hook's descriptor without its brackets and its result. */
  protected Prologue(MethodVisitor next, Class<?> hooks, String hook, String parameters) {
    super(Opcodes.ASM9, next);
    this.hooks = hooks;
    this.hook = hook;
    this.parameters = parameters;
  }

  /** One whose hook takes these local variables, which are references and ints. */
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
    super.visitMaxs(Math.max(maxStack, MOST_STACK), maxLocals);
  }
}
