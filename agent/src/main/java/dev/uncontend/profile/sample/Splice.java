package dev.uncontend.profile.sample;

import dev.uncontend.profile.sample.runtime.Hooks;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/**
 * Puts a method's real body in the place of a template's stand-in.
 *
 * <pre>
 * template:  entry hook | call of BODY | what a return becomes | exit hook
 * </pre>
 *
 * <p>An entry hook leaves no local variable behind, and a template's frames are written in full, so
 * the body's own frames stay valid. Its only handlers are those that suppress a hook's errors.
 */
final class Splice extends MethodVisitor {
  /** The class and the method that a template calls in place of a body. */
  static final String BODY = "body";

  /** Templates are resources, so the build does not relocate the runtime in them. */
  private static final String RUNTIME = Type.getInternalName(Hooks.class).replace("Hooks", "");

  private final MethodNode template;
  private final AbstractInsnNode body;

  Splice(MethodVisitor next, MethodNode template) {
    super(Opcodes.ASM9, next);
    this.template = template;
    AbstractInsnNode node = template.instructions.getFirst();
    while (!(node instanceof MethodInsnNode && ((MethodInsnNode) node).name.equals(BODY))) {
      node = node.getNext();
    }
    this.body = node;
  }

  @Override
  public void visitCode() {
    super.visitCode();
    template.instructions.resetLabels();
    for (TryCatchBlockNode handler : template.tryCatchBlocks) {
      handler.accept(mv);
    }
    copy(template.instructions.getFirst(), body);
    if (body.getPrevious() instanceof FrameNode) {
      // The body may begin with a frame too, and one offset cannot have two.
      super.visitInsn(Opcodes.NOP);
    }
  }

  @Override
  public void visitInsn(int opcode) {
    if (opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN) {
      body.getNext().accept(mv);
    } else {
      super.visitInsn(opcode);
    }
  }

  @Override
  public void visitMaxs(int maxStack, int maxLocals) {
    copy(body.getNext().getNext(), null);
    super.visitMaxs(Math.max(maxStack, template.maxStack), Math.max(maxLocals, template.maxLocals));
  }

  private void copy(@Nullable AbstractInsnNode from, @Nullable AbstractInsnNode to) {
    for (AbstractInsnNode node = from; node != null && !node.equals(to); node = node.getNext()) {
      if (node instanceof FrameNode) {
        List<Object> locals = ((FrameNode) node).local;
        List<Object> stack = ((FrameNode) node).stack;
        mv.visitFrame(
            Opcodes.F_FULL, locals.size(), locals.toArray(), stack.size(), stack.toArray());
      } else if (node instanceof MethodInsnNode) {
        MethodInsnNode call = (MethodInsnNode) node;
        String simpleName =
            call.owner.substring(
                Math.max(call.owner.lastIndexOf('/'), call.owner.lastIndexOf('_')) + 1);
        mv.visitMethodInsn(call.getOpcode(), RUNTIME + simpleName, call.name, call.desc, false);
      } else {
        node.accept(mv);
      }
    }
  }
}
