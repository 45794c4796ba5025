package dev.uncontend.profile.sample;

import dev.uncontend.profile.sample.runtime.Handles;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** Samples one write in {@code sun.misc.Unsafe}, whose first arguments are a base and an offset. */
final class UnsafeHook extends ExitHook {
  UnsafeHook(MethodVisitor next, String owner, int access, String descriptor) {
    super(next, owner, access, descriptor);
  }

  @Override
  void callHook() {
    loadArgument(0);
    loadArgument(1);
    if (result.getSort() == Type.BOOLEAN) {
      loadResult();
      call(Handles.class, "comparedRaw", "(Ljava/lang/Object;JZ)V");
    } else {
      call(Handles.class, "wroteRaw", "(Ljava/lang/Object;J)V");
    }
  }
}
