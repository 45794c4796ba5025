package dev.uncontend.naming;

import dev.uncontend.bytecode.Instructions;
import dev.uncontend.model.AtomicMethod;
import dev.uncontend.runtime.Descriptors;
import java.lang.StackWalker.StackFrame;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** What a stack frame is doing: calling a method, writing a field or entering a monitor. */
final class Callee {
  /** These take the place of a method's descriptor. */
  private static final String FIELD_WRITE = "=";

  private static final String VAR_HANDLE = "*";

  /** It matches no instruction, because {@link MonitorEntry} finds those by rules of its own. */
  static final Callee MONITOR = new Callee("", "monitorenter", false);

  final String name;
  private final String descriptor;

  /** Whether the method is an entry point that the agent has put in the place of a dropped add. */
  private final boolean isEntryPoint;

  private Callee(String name, String descriptor, boolean isEntryPoint) {
    this.name = name;
    this.descriptor = descriptor;
    this.isEntryPoint = isEntryPoint;
  }

  /** The method that a frame is calling, which is that of the next inner frame. */
  static Callee of(CallStack stack, int frame) {
    StackFrame called = stack.frames[frame - 1];
    boolean isSite = frame == stack.caller;
    return isSite && called.getClassName().startsWith("java.lang.invoke.")
        ? new Callee(stack.method(), VAR_HANDLE, false)
        : new Callee(
            called.getMethodName(), Descriptors.of(called), isSite && stack.isRedirected());
  }

  static Callee ofFieldWrite(String field) {
    return new Callee(field, FIELD_WRITE, false);
  }

  boolean matches(AbstractInsnNode instruction) {
    if (instruction instanceof MethodInsnNode) {
      MethodInsnNode call = (MethodInsnNode) instruction;
      // The methods of a VarHandle are signature polymorphic, so any descriptor fits.
      return descriptor.equals(VAR_HANDLE)
          ? call.owner.equals("java/lang/invoke/VarHandle") && call.name.equals(name)
          : matches(call.name, call.desc);
    }
    return instruction.getOpcode() == Opcodes.PUTFIELD
        && descriptor.equals(FIELD_WRITE)
        && Instructions.fieldName(instruction).equals(name);
  }

  /** Where the running code calls an entry point, the class file still has the original add. */
  boolean matches(String calledName, String calledDescriptor) {
    return name.equals(calledName)
        && (descriptor.equals(calledDescriptor)
            || descriptor.equals(WeakFrame.UNKNOWN_DESCRIPTOR)
            || (isEntryPoint
                && descriptor.equals(AtomicMethod.entryPointDescriptor(calledDescriptor))));
  }

  @Override
  public String toString() {
    return name + descriptor;
  }
}
