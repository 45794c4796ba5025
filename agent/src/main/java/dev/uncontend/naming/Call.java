package dev.uncontend.naming;

import dev.uncontend.bytecode.Flow;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * One call instruction, with the code around it. It holds a class loader, so it must be
 * short-lived.
 */
public final class Call {
  private static final int MOST_CALLS = 1000;

  public final MethodInsnNode instruction;

  /** The method that makes the call, and the internal name of its class. */
  public final MethodNode method;

  public final String owner;

  private final LoaderCode library;
  private final Code code;

  Call(LoaderCode library, Code code, MethodInsnNode instruction) {
    this.library = library;
    this.code = code;
    this.instruction = instruction;
    this.method = code.method;
    this.owner = code.owner;
  }

  /**
   * The data flow of the calling method. Throws {@link IllegalArgumentException} if it has none.
   */
  public Flow flow() {
    Flow flow = code.flow();
    if (flow == null) {
      throw new IllegalArgumentException("the method cannot be analysed");
    }
    return flow;
  }

  /** A method outside the JDK as the calling code names it, whatever may override it; else null. */
  public @Nullable MethodNode methodNamed(String type, String name, String descriptor) {
    ClassNode declarer =
        type.startsWith("java/") ? null : library.hierarchy.declarer(type, name, descriptor);
    Code found =
        declarer == null || declarer.name.startsWith("java/")
            ? null
            : library.method(declarer.name, name, descriptor);
    return found == null || found.method.instructions.size() == 0 ? null : found.method;
  }

  /**
   * The calls in this class on the same field's atomic, updater or handle, except those that set it
   * up. Many fields share one {@code Unsafe}, so its calls have none.
   *
   * @throws IllegalArgumentException if the class has so many calls that it would hold up the
   *     report
   */
  public List<Call> siblings() {
    List<Call> siblings = new ArrayList<>();
    Origin origin = new Tracer(library).argument(code, instruction, 0);
    if (origin.field == null
        || instruction.owner.endsWith("/Unsafe")
        || instruction.desc.startsWith("([")) {
      return siblings;
    }

    for (Call call : callsOfTheSameType()) {
      if (new Tracer(library).argument(call.code, call.instruction, 0).equals(origin)) {
        siblings.add(call);
      }
    }
    return siblings;
  }

  private List<Call> callsOfTheSameType() {
    List<Call> calls = new ArrayList<>();
    for (Code other : library.methods(owner, null)) {
      for (AbstractInsnNode each : other.method.instructions) {
        if (!other.method.name.startsWith("<")
            && each instanceof MethodInsnNode
            && ((MethodInsnNode) each).owner.equals(instruction.owner)
            && each.getOpcode() != Opcodes.INVOKESTATIC) {
          calls.add(new Call(library, other, (MethodInsnNode) each));
        }
      }
    }
    if (calls.size() > MOST_CALLS) {
      throw new IllegalArgumentException("too many calls to analyse");
    }
    return calls;
  }
}
