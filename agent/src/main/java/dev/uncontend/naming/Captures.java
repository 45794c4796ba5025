package dev.uncontend.naming;

import dev.uncontend.bytecode.Code;
import dev.uncontend.bytecode.Hierarchy;
import dev.uncontend.bytecode.Instructions;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Traces a captured variable in the method that created the lambda or the local class. */
final class Captures {
  private final Tracer tracer;

  Captures(Tracer tracer) {
    this.tracer = tracer;
  }

  /**
   * The origin of an argument of a lambda's body or of a method reference's target. If that was not
   * captured, the result is the corresponding argument of the functional interface's method.
   *
   * @param host the class in which the lambda was written
   */
  Origin ofLambda(String host, Callee body, int argument) {
    Origin origin = Origin.NONE;
    for (Code code : tracer.classes.methods(host, null)) {
      for (AbstractInsnNode instruction : code.method.instructions) {
        Handle target = Instructions.lambdaTarget(instruction);
        if (target != null && body.matches(target.getName(), target.getDesc())) {
          int captured = Instructions.operandCount(instruction);
          origin =
              origin.or(
                  argument < captured
                      ? captured(code, instruction, argument)
                      : Origin.argument(argument - captured + 1, false));
        }
      }
    }
    return origin;
  }

  /** The origin of the synthetic field in which a local or anonymous class keeps a variable. */
  Origin ofField(Hierarchy.Field field) {
    Origin origin = Origin.NONE;
    for (Code code : tracer.classes.methods(field.declarer.outerClass, null)) {
      for (AbstractInsnNode each : code.method.instructions) {
        if (Instructions.methodOwner(each).equals(field.declarer.name)
            && Instructions.methodName(each).equals("<init>")) {
          origin = origin.or(storedIn(field.node.name, code, (MethodInsnNode) each));
        }
      }
    }
    return origin.equals(Origin.NONE) ? Origin.UNKNOWN : origin;
  }

  /** The origin of the argument that a call of a constructor stores in this field. */
  private Origin storedIn(String field, Code caller, MethodInsnNode call) {
    Code constructor = tracer.classes.declared(call.owner, call.name, call.desc);
    if (constructor != null) {
      for (AbstractInsnNode each : constructor.method.instructions) {
        if (each.getOpcode() == Opcodes.PUTFIELD
            && Instructions.fieldName(each).equals(field)
            && each.getPrevious().getOpcode() == Opcodes.ALOAD) {
          int argument = constructor.argumentIn(((VarInsnNode) each.getPrevious()).var);
          return captured(caller, call, argument);
        }
      }
    }
    return Origin.UNKNOWN;
  }

  /** The creating method is no longer on the stack, so its own arguments cannot be followed. */
  private Origin captured(Code code, AbstractInsnNode creation, int argument) {
    Origin origin = tracer.argument(code, creation, argument);
    return origin.isArgument() ? Origin.UNKNOWN : origin;
  }
}
