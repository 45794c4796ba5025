package dev.uncontend.profile.volatiles;

import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;

/** Code that a repair puts in front of each sampled write to a volatile field. */
public interface WriteGuard {
  /**
   * Writes code that either falls through to the write, or jumps past it. The operand stack is
   * empty before and after, and whatever the code throws is suppressed.
   */
  void writeBefore(SampledWrite write, Label pastTheWrite, MethodVisitor code);
}
