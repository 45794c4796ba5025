package dev.uncontend.stripe.rewrite;

import org.objectweb.asm.Handle;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/** Redirects method references such as {@code Runnable hit = count::incrementAndGet}. */
final class MethodReferences {

  private MethodReferences() {}

  /**
   * Returns whether the instruction makes such a reference, and has been changed. A serializable
   * one has another bootstrap method, and is left alone: its class checks the target by name.
   */
  static boolean redirect(InvokeDynamicInsnNode creation, RewritePlan plan) {
    if (!creation.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory")
        || !creation.bsm.getName().equals("metafactory")
        || ((Type) creation.bsmArgs[0]).getReturnType().getSort() != Type.VOID) {
      return false;
    }
    Handle entryPoint = plan.entryPointOf((Handle) creation.bsmArgs[1]);
    if (entryPoint == null) {
      return false;
    }
    creation.bsmArgs = creation.bsmArgs.clone();
    creation.bsmArgs[1] = entryPoint;
    Type[] captured = Type.getArgumentTypes(creation.desc);
    if (captured.length > 0) {
      // What a static method captures must have exactly its parameter's type, and not a subclass.
      captured[0] = Type.getType(Object.class);
      creation.desc = Type.getMethodDescriptor(Type.getReturnType(creation.desc), captured);
    }
    return true;
  }
}
