package dev.uncontend.naming;

import dev.uncontend.bytecode.Bytecodes;
import dev.uncontend.model.AtomicMethod;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** The method that a stack frame is calling, known from the frame below it. */
final class Callee {
  private static final String FIELD = "=";

  /** Stands for the entry into a monitor, which no call matches. */
  static final Callee MONITOR = new Callee("", "monitorenter", false);

  private final String name;
  private final String descriptor;
  private final boolean redirect;

  /** With {@code redirect}, the descriptor is that of the agent's entry point for a dropped add. */
  Callee(String name, String descriptor, boolean redirect) {
    this.name = name;
    this.descriptor = descriptor;
    this.redirect = redirect;
  }

  static Callee ofVarHandle(String name) {
    return new Callee(name, "", false);
  }

  /** Stands for a write of a field, which no call matches. */
  static Callee ofField(String name) {
    return new Callee(name, FIELD, false);
  }

  /** If this stands for a field, the instructions on a line that write it in an object. */
  List<AbstractInsnNode> writesIn(Code code, int line) {
    List<AbstractInsnNode> writes = new ArrayList<>();
    for (AbstractInsnNode each : code.method.instructions) {
      if (descriptor.equals(FIELD)
          && each.getOpcode() == Opcodes.PUTFIELD
          && ((FieldInsnNode) each).name.equals(name)
          && Bytecodes.lineOf(each) == Math.max(0, line)) {
        writes.add(each);
      }
    }
    return writes;
  }

  boolean isWait() {
    return name.equals("wait");
  }

  /** Whether it has the name of an atomic's add. */
  boolean isAdd() {
    return AtomicMethod.named(name) == AtomicMethod.ADD;
  }

  boolean matches(MethodInsnNode call) {
    // A handle's methods take whatever the call gives them.
    return descriptor.isEmpty()
        ? call.owner.equals("java/lang/invoke/VarHandle") && call.name.equals(name)
        : matches(call.name, call.desc);
  }

  boolean matches(Handle handle) {
    return matches(handle.getName(), handle.getDesc());
  }

  /**
   * The class file on disk has the original add, which has a result and no parameter for its
   * receiver.
   */
  private boolean matches(String calledName, String calledDescriptor) {
    return name.equals(calledName)
        && (descriptor.equals(calledDescriptor)
            || descriptor.equals(WeakFrame.ANY_DESCRIPTOR)
            || (redirect
                && descriptor.equals(AtomicMethod.entryPointDescriptor(calledDescriptor))));
  }

  @Override
  public String toString() {
    return name + descriptor;
  }
}
