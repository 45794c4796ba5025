package dev.uncontend.bytecode;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.AnalyzerAdapter;

/** The types at one point of a method that is being written, for the target of an added jump. */
public final class StackMapFrame {
  private final MethodVisitor code;
  private final Object @Nullable [] locals;
  private final Object[] stack;

  private StackMapFrame(MethodVisitor code, Object @Nullable [] locals, Object[] stack) {
    this.code = code;
    this.locals = locals;
    this.stack = stack;
  }

  /**
   * Only an {@link AnalyzerAdapter} knows the types. Code with any other visitor needs no frames.
   */
  public static StackMapFrame now(MethodVisitor code) {
    if (code instanceof AnalyzerAdapter && ((AnalyzerAdapter) code).locals != null) {
      AnalyzerAdapter analyzer = (AnalyzerAdapter) code;
      return new StackMapFrame(code, inFrameForm(analyzer.locals), inFrameForm(analyzer.stack));
    }
    return new StackMapFrame(code, null, new Object[0]);
  }

  public void writeAt(Label label) {
    code.visitLabel(label);
    if (locals != null) {
      code.visitFrame(Opcodes.F_NEW, locals.length, locals, stack.length, stack);
    }
  }

  /** The same local variables, with nothing on the stack but what was thrown. */
  public void writeAtHandler(Label handler) {
    new StackMapFrame(code, locals, new Object[] {"java/lang/Throwable"}).writeAt(handler);
  }

  /** The analyzer gives a long or a double two entries, and a frame gives it one. */
  private static Object[] inFrameForm(List<Object> slots) {
    List<Object> types = new ArrayList<>();
    int slot = 0;
    while (slot < slots.size()) {
      Object type = slots.get(slot);
      types.add(type);
      slot += Opcodes.LONG.equals(type) || Opcodes.DOUBLE.equals(type) ? 2 : 1;
    }
    return types.toArray();
  }
}
