package dev.uncontend.repair.shortcut;

import dev.uncontend.bytecode.Bytecodes;
import dev.uncontend.repair.shortcut.runtime.Shortcut;
import dev.uncontend.repair.shortcut.runtime.Shortcuts;
import dev.uncontend.repair.stripe.rewrite.GuardedCall;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodInsnNode;

/** A call whose result is dropped and may be an add's, guarded by {@link Shortcuts}. */
final class ShortcutCall extends GuardedCall {
  private static final String SHORTCUTS = Type.getInternalName(Shortcuts.class);
  private static final String SHORTCUT = Type.getInternalName(Shortcut.class);

  private final int site;

  ShortcutCall(MethodInsnNode original, int firstFreeSlot, int site) {
    super(original, firstFreeSlot);
    this.site = site;
  }

  @Override
  protected void testSwitch(MethodVisitor code, Label off) {
    code.visitIntInsn(Opcodes.SIPUSH, site);
    code.visitMethodInsn(Opcodes.INVOKESTATIC, SHORTCUTS, "isOn", "(I)Z", false);
    code.visitJumpInsn(Opcodes.IFEQ, off);
  }

  @Override
  protected void tryAdd(MethodVisitor code) {
    if (getOpcode() == Opcodes.INVOKESTATIC) {
      code.visitLdcInsn(Type.getObjectType(owner));
    } else {
      code.visitInsn(Opcodes.DUP);
    }
    code.visitIntInsn(Opcodes.SIPUSH, site);
    code.visitMethodInsn(Opcodes.INVOKESTATIC, SHORTCUTS, "at", "(I)L" + SHORTCUT + ";", false);
    code.visitInsn(Opcodes.SWAP);
    int reference = 0;
    while (reference < arguments.length && !Bytecodes.isReference(arguments[reference])) {
      reference++;
    }
    if (reference < arguments.length) {
      loadArgument(reference, code);
    } else {
      code.visitInsn(Opcodes.ACONST_NULL);
    }
    int numbers = 0;
    for (int i = 0; i < arguments.length && numbers < 2; i++) {
      if (DroppedCalls.isNumber(arguments[i])) {
        numbers++;
        loadAsLong(i, code);
      }
    }
    for (; numbers < 2; numbers++) {
      code.visitInsn(Opcodes.LCONST_0);
    }
    code.visitIntInsn(Opcodes.SIPUSH, site);
    code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, SHORTCUT, "tryAdd", ShortcutWriter.TRY_ADD, false);
  }
}
