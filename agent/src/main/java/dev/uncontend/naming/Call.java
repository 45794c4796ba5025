package dev.uncontend.naming;

import dev.uncontend.bytecode.Code;
import dev.uncontend.bytecode.Instructions;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** A call instruction and the code around it. It holds a class loader, so it must not be kept. */
public final class Call {
  private static final int MAX_CALLS = 1000;

  public final MethodInsnNode instruction;

  /** The method that makes the call. */
  public final Code code;

  private final LoaderCode classes;

  Call(LoaderCode classes, Code code, MethodInsnNode instruction) {
    this.classes = classes;
    this.code = code;
    this.instruction = instruction;
  }

  /** Resolves a method, ignoring overrides. Null if it is abstract, native or part of the JDK. */
  public @Nullable Code resolve(String owner, String name, String descriptor) {
    Code found = owner.startsWith("java/") ? null : classes.resolve(owner, name, descriptor);
    return found == null
            || found.owner.name.startsWith("java/")
            || found.method.instructions.size() == 0
        ? null
        : found;
  }

  /**
   * The calls of this class, outside its initialisers, whose receiver comes from the same field as
   * this call's. None are returned for an {@code Unsafe} or an array's handle, since one of those
   * serves many fields.
   *
   * @throws IllegalArgumentException if there are so many calls that it would hold up the report
   */
  public List<Call> callsOnSameField() {
    Origin receiver = receiver();
    if (receiver.field == null
        || instruction.owner.endsWith("/Unsafe")
        || instruction.desc.startsWith("([")) {
      return List.of();
    }
    List<Call> candidates = new ArrayList<>();
    for (Code other : classes.methods(code.owner.name, null)) {
      for (AbstractInsnNode each : other.method.instructions) {
        if (!other.method.name.startsWith("<")
            && Instructions.methodOwner(each).equals(instruction.owner)
            && each.getOpcode() != Opcodes.INVOKESTATIC) {
          candidates.add(new Call(classes, other, (MethodInsnNode) each));
        }
      }
    }
    if (candidates.size() > MAX_CALLS) {
      throw new IllegalArgumentException("too many calls to analyse");
    }
    List<Call> calls = new ArrayList<>();
    for (Call call : candidates) {
      if (call.receiver().equals(receiver)) {
        calls.add(call);
      }
    }
    return calls;
  }

  private Origin receiver() {
    return new Tracer(classes, false).argument(code, instruction, 0);
  }
}
