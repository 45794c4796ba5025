package dev.uncontend.stripe.rewrite;

import org.objectweb.asm.Handle;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/** Redirects method references such as {@code Runnable hit = count::incrementAndGet}. */
final class MethodReferences {

  private MethodReferences() {}

  /**
   * Redirects the instruction and returns true if it creates a reference to an add. A serializable
   * reference has another bootstrap method and is left alone, because deserialization checks its
   * target by name.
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
      // A captured argument of a static method must have exactly the parameter's type.
      captured[0] = Type.getType(Object.class);
      creation.desc = Type.getMethodDescriptor(Type.getReturnType(creation.desc), captured);
    }
    return true;
  }
}
