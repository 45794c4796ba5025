package dev.uncontend.profile.sample;

import dev.uncontend.profile.sample.runtime.Handles;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Tells an open probe that one of the JDK's adders or accumulators has read all its cells. */
final class SumHook extends ExitHook {
  SumHook(MethodVisitor next, String owner, int access, String descriptor) {
    super(next, owner, access, descriptor);
  }

  /** Every other method that reads the total calls this one. */
  static boolean fits(String owner, String name) {
    return name.equals(owner.endsWith("Adder") ? "sum" : "get");
  }

  @Override
  void callHook() {
    mv.visitVarInsn(Opcodes.ALOAD, 0);
    call(Handles.class, "summed", "(Ljava/lang/Object;)V");
  }
}
