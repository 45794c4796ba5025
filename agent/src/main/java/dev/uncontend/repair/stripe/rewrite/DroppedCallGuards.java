package dev.uncontend.repair.stripe.rewrite;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Another repair's guards, for calls that are no add themselves but may return the result of one.
 */
public interface DroppedCallGuards {
  /**
   * Asked of every dropped call in every class that is loaded, so it must be quick. It may say yes
   * too often.
   *
   * @param constant the called method's index in the constant pool
   */
  boolean mayGuard(ClassReader reader, int constant);

  /** The call with its guard, or null to leave it. The caller is an internal name. */
  @Nullable GuardedCall guard(
      String caller, int classVersion, MethodInsnNode call, int firstFreeSlot);
}
