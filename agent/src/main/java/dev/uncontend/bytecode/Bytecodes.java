package dev.uncontend.bytecode;

import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** Helpers for the code that inserts hooks into methods. */
public final class Bytecodes {
  private Bytecodes() {}

  /** Declares the handler around a hook in the JDK's code, where only the stack can overflow. */
  public static void suppress(MethodVisitor code, Label start, Label end, Label handler) {
    code.visitTryCatchBlock(start, end, handler, "java/lang/StackOverflowError");
  }

  public static boolean isReference(Type type) {
    return type.getSort() == Type.OBJECT || type.getSort() == Type.ARRAY;
  }
}
