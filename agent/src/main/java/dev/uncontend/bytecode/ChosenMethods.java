package dev.uncontend.bytecode;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.MethodNode;

/** Rewrites some methods of a class, and copies the others without parsing them. */
public final class ChosenMethods extends ClassVisitor {
  /** Changes one method. */
  public interface Rewriter {
    /**
     * Writes the method to the visitor, and returns whether it changed. Its frames are expanded.
     */
    boolean rewrite(MethodNode method, MethodVisitor out);
  }

  private final Rewriter rewriter;
  private final BitSet chosen;
  private int position;
  private boolean changed;

  private ChosenMethods(ClassVisitor next, BitSet chosen, Rewriter rewriter) {
    super(Opcodes.ASM9, next);
    this.rewriter = rewriter;
    this.chosen = chosen;
  }

  /** Takes the methods' positions in the class file. Returns null if none has changed. */
  public static byte @Nullable [] rewrite(ClassReader reader, BitSet chosen, Rewriter rewriter) {
    ClassWriter writer = new ClassWriter(reader, 0);
    ChosenMethods visitor = new ChosenMethods(writer, chosen, rewriter);
    reader.accept(visitor, ClassReader.EXPAND_FRAMES);
    return visitor.changed ? writer.toByteArray() : null;
  }

  @Override
  public MethodVisitor visitMethod(
      int access, String name, String descriptor, String signature, String[] exceptions) {
    MethodVisitor next = super.visitMethod(access, name, descriptor, signature, exceptions);
    if (!chosen.get(position++)) {
      return next;
    }
    return new MethodNode(Opcodes.ASM9, access, name, descriptor, signature, null) {
      @Override
      public void visitEnd() {
        changed |= rewriter.rewrite(this, next);
      }
    };
  }
}
