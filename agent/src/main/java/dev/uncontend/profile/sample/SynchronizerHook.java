package dev.uncontend.profile.sample;

import dev.uncontend.bytecode.Bytecodes;
import dev.uncontend.profile.sample.runtime.Hooks;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Samples the compare-and-set of a synchronizer's state; see {@link Hooks#attempting}. */
final class SynchronizerHook extends ExitHook {
  SynchronizerHook(MethodVisitor next, String owner, int access, String descriptor) {
    super(next, owner, access, descriptor);
  }

  /** Whether the method has the compare-and-set in its own body. */
  static boolean fits(String name) {
    // From Java 14 on, StampedLock.writeLock makes its first attempt itself.
    return name.equals("compareAndSetState")
        || name.equals("casState")
        || (name.equals("writeLock") && Runtime.version().feature() >= 14);
  }

  @Override
  public void visitCode() {
    super.visitCode();
    Label start = new Label();
    Label end = new Label();
    Label handler = new Label();
    Label body = new Label();
    Bytecodes.suppress(mv, start, end, handler);
    mv.visitLabel(start);
    mv.visitVarInsn(Opcodes.ALOAD, 0);
    call(Hooks.class, "attempting", "(Ljava/lang/Object;)V");
    mv.visitLabel(end);
    mv.visitJumpInsn(Opcodes.GOTO, body);
    mv.visitLabel(handler);
    mv.visitFrame(Opcodes.F_SAME1, 0, null, 1, new Object[] {"java/lang/Throwable"});
    mv.visitInsn(Opcodes.POP);
    mv.visitLabel(body);
    mv.visitFrame(Opcodes.F_SAME, 0, null, 0, null);
    // The body may begin with a frame too, and one offset cannot have two.
    mv.visitInsn(Opcodes.NOP);
  }

  @Override
  void callHook() {
    mv.visitVarInsn(Opcodes.ALOAD, 0);
    if (result.getSort() == Type.BOOLEAN) {
      loadResult();
    } else {
      mv.visitInsn(Opcodes.ICONST_1);
    }
    call(Hooks.class, "attempted", "(Ljava/lang/Object;Z)V");
  }
}
