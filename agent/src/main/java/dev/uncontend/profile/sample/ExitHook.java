package dev.uncontend.profile.sample;

import dev.uncontend.bytecode.Bytecodes;
import dev.uncontend.profile.sample.runtime.Hooks;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Runs a hook after a method's body, and suppresses a stack overflow in it, as {@link Hooks}
 * requires. The classes that it is used on differ between JDKs in their descriptors, so no template
 * that the build could weave fits them.
 */
abstract class ExitHook extends MethodVisitor {
  private static final int MAX_STACK = 9;

  final String owner;
  final Type[] arguments;
  final Type result;

  private final boolean isStatic;
  private final Label exit = new Label();
  private final Label start = new Label();
  private final Label end = new Label();
  private final Label handler = new Label();

  ExitHook(MethodVisitor next, String owner, int access, String descriptor) {
    super(Opcodes.ASM9, next);
    this.owner = owner;
    this.isStatic = Modifier.isStatic(access);
    this.arguments = Type.getArgumentTypes(descriptor);
    this.result = Type.getReturnType(descriptor);
  }

  /** Writes the call of the hook, which has no branch and leaves nothing on the stack. */
  abstract void callHook();

  /** Counting from 0, without a receiver. */
  final void loadArgument(int position) {
    mv.visitVarInsn(arguments[position].getOpcode(Opcodes.ILOAD), slotOf(position));
  }

  final void loadResult() {
    mv.visitVarInsn(result.getOpcode(Opcodes.ILOAD), slotOf(arguments.length));
  }

  final void call(Class<?> hooks, String method, String descriptor) {
    mv.visitMethodInsn(
        Opcodes.INVOKESTATIC, Type.getInternalName(hooks), method, descriptor, false);
  }

  private int slotOf(int position) {
    int slot = isStatic ? 0 : 1;
    for (int i = 0; i < position; i++) {
      slot += arguments[i].getSize();
    }
    return slot;
  }

  @Override
  public void visitCode() {
    super.visitCode();
    Bytecodes.suppress(mv, start, end, handler);
  }

  @Override
  public final void visitInsn(int opcode) {
    if (opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN) {
      mv.visitJumpInsn(Opcodes.GOTO, exit);
    } else {
      mv.visitInsn(opcode);
    }
  }

  @Override
  public final void visitMaxs(int maxStack, int maxLocals) {
    List<Object> locals = new ArrayList<>(isStatic ? List.of() : List.of(owner));
    for (Type argument : arguments) {
      locals.add(inFrame(argument));
    }
    boolean returns = result.getSize() > 0;
    Object[] stack = returns ? new Object[] {inFrame(result)} : new Object[0];
    mv.visitLabel(exit);
    mv.visitFrame(Opcodes.F_FULL, locals.size(), locals.toArray(), stack.length, stack);
    if (returns) {
      mv.visitVarInsn(result.getOpcode(Opcodes.ISTORE), slotOf(arguments.length));
      locals.add(stack[0]);
    }
    mv.visitLabel(start);
    callHook();
    mv.visitLabel(end);
    returnResult();
    mv.visitLabel(handler);
    mv.visitFrame(
        Opcodes.F_FULL, locals.size(), locals.toArray(), 1, new Object[] {"java/lang/Throwable"});
    mv.visitInsn(Opcodes.POP);
    returnResult();
    mv.visitMaxs(
        Math.max(maxStack, MAX_STACK),
        Math.max(maxLocals, slotOf(arguments.length) + result.getSize()));
  }

  private void returnResult() {
    if (result.getSize() > 0) {
      loadResult();
    }
    mv.visitInsn(result.getOpcode(Opcodes.IRETURN));
  }

  private static Object inFrame(Type type) {
    switch (type.getSort()) {
      case Type.LONG:
        return Opcodes.LONG;
      case Type.FLOAT:
        return Opcodes.FLOAT;
      case Type.DOUBLE:
        return Opcodes.DOUBLE;
      default:
        return Bytecodes.isReference(type) ? type.getInternalName() : Opcodes.INTEGER;
    }
  }
}
