package dev.uncontend.naming;

import dev.uncontend.bytecode.Bytecodes;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Follows a captured variable to the code that made the lambda or the local class. That code is no
 * longer on the stack, so its own arguments lead nowhere.
 */
final class Captures {
  private final LoaderCode library;
  private final Tracer tracer;

  Captures(LoaderCode library, Tracer tracer) {
    this.library = library;
    this.tracer = tracer;
  }

  /**
   * The origin of an argument of a lambda body, or of the target of a method reference. An argument
   * in the result is one of the interface method that the lambda implements.
   *
   * @param host the class in which the lambda was written
   */
  Origin ofLambda(String host, Callee body, int argument) {
    Origin origin = Origin.NOTHING;
    for (Code code : library.methods(host, null)) {
      for (AbstractInsnNode instruction : code.method.instructions) {
        if (creates(instruction, body)) {
          int captured = Bytecodes.operandCount(instruction);
          origin =
              origin.or(
                  argument < captured
                      ? captured(code, instruction, argument)
                      : Origin.argument(argument - captured + 1));
        }
      }
    }
    return origin;
  }

  private static boolean creates(AbstractInsnNode instruction, Callee body) {
    if (!(instruction instanceof InvokeDynamicInsnNode)) {
      return false;
    }
    InvokeDynamicInsnNode site = (InvokeDynamicInsnNode) instruction;
    return site.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory")
        && site.bsmArgs.length > 1
        && site.bsmArgs[1] instanceof Handle
        && body.matches((Handle) site.bsmArgs[1]);
  }

  /** The origin of the field in which a local or anonymous class keeps a variable. */
  Origin ofField(ClassNode local, FieldNode field) {
    Origin origin = Origin.NOTHING;
    for (Code code : library.methods(local.outerClass, null)) {
      for (AbstractInsnNode instruction : code.method.instructions) {
        if (instruction instanceof MethodInsnNode) {
          MethodInsnNode call = (MethodInsnNode) instruction;
          if (call.owner.equals(local.name) && call.name.equals("<init>")) {
            int argument = argumentStoredIn(field, call);
            origin = origin.or(argument < 0 ? Origin.UNKNOWN : captured(code, call, argument));
          }
        }
      }
    }
    return origin.equals(Origin.NOTHING) ? Origin.UNKNOWN : origin;
  }

  private int argumentStoredIn(FieldNode field, MethodInsnNode call) {
    Code constructor = library.method(call.owner, call.name, call.desc);
    if (constructor == null) {
      return -1;
    }
    for (AbstractInsnNode instruction : constructor.method.instructions) {
      if (instruction.getOpcode() == Opcodes.PUTFIELD
          && ((FieldInsnNode) instruction).name.equals(field.name)
          && instruction.getPrevious().getOpcode() == Opcodes.ALOAD) {
        return constructor.argumentIn(((VarInsnNode) instruction.getPrevious()).var);
      }
    }
    return -1;
  }

  private Origin captured(Code code, AbstractInsnNode creation, int argument) {
    Origin origin = tracer.argument(code, creation, argument);
    if (origin.holder != null && origin.holder.isArgument()) {
      return origin.heldBy(null);
    }
    return origin.isArgument() ? Origin.UNKNOWN : origin;
  }
}
