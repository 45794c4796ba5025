package dev.uncontend.naming;

import org.objectweb.asm.Handle;
import org.objectweb.asm.tree.MethodInsnNode;

/** The method that a stack frame is calling, known from the frame below it. */
final class Callee {
  private final String name;
  private final String descriptor;
  private final boolean redirect;

  /** With {@code redirect}, the descriptor is that of the agent's stand-in for an add. */
  Callee(String name, String descriptor, boolean redirect) {
    this.name = name;
    this.descriptor = descriptor;
    this.redirect = redirect;
  }

  boolean matches(MethodInsnNode call) {
    return matches(call.name, call.desc);
  }

  boolean matches(Handle handle) {
    return matches(handle.getName(), handle.getDesc());
  }

  /**
   * The class file on disk has the original add, whose descriptor lacks the receiver and the flag.
   */
  private boolean matches(String calledName, String calledDescriptor) {
    return name.equals(calledName)
        && (descriptor.equals(calledDescriptor)
            || (redirect
                && calledDescriptor.equals(
                    "(" + descriptor.substring(descriptor.indexOf(';') + 1).replace("Z)", ")"))));
  }

  @Override
  public String toString() {
    return name + descriptor;
  }
}
