package dev.uncontend.repair.stripe.rewrite;

import dev.uncontend.bytecode.Assertions;
import dev.uncontend.repair.stripe.runtime.InitialisedClasses;
import dev.uncontend.repair.stripe.runtime.Redirect;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodInsnNode;

/** A discarded add on an atomic, an atomic array or an updater, guarded by {@link Redirect}. */
final class GuardedAdd extends GuardedCall {
  private static final String REDIRECT = Type.getInternalName(Redirect.class);
  private static final String INITIALISED = Type.getInternalName(InitialisedClasses.class);

  private final int switchNumber;
  private final int site;

  /** The site's class, if its assertions read the result; they must then be disabled. */
  private final @Nullable String asserting;

  GuardedAdd(
      MethodInsnNode original,
      int firstFreeSlot,
      int switchNumber,
      int site,
      @Nullable String asserting) {
    super(original, firstFreeSlot);
    this.switchNumber = switchNumber;
    this.site = site;
    this.asserting = asserting;
  }

  @Override
  protected void testSwitch(MethodVisitor code, Label off) {
    code.visitIntInsn(Opcodes.SIPUSH, switchNumber);
    code.visitMethodInsn(Opcodes.INVOKESTATIC, REDIRECT, "isOn", "(I)Z", false);
    code.visitJumpInsn(Opcodes.IFEQ, off);
    if (asserting != null) {
      code.visitLdcInsn(Type.getObjectType(asserting));
      code.visitIntInsn(Opcodes.SIPUSH, site);
      code.visitMethodInsn(
          Opcodes.INVOKESTATIC, INITIALISED, "include", "(Ljava/lang/Class;I)Z", false);
      code.visitJumpInsn(Opcodes.IFEQ, off);
      code.visitFieldInsn(Opcodes.GETSTATIC, asserting, Assertions.DISABLED, "Z");
      code.visitJumpInsn(Opcodes.IFEQ, off);
    }
  }

  @Override
  int mostAddedBytes() {
    return super.mostAddedBytes() + (asserting == null ? 0 : 18);
  }

  @Override
  protected void tryAdd(MethodVisitor code) {
    boolean byOne = name.contains("crement");
    boolean hasIndexOrTarget = arguments.length == (byOne ? 1 : 2);
    code.visitInsn(Opcodes.DUP);
    if (hasIndexOrTarget) {
      loadArgument(0, code);
    }
    if (byOne) {
      code.visitInsn(Opcodes.LCONST_1);
      if (name.contains("ecrement")) {
        code.visitInsn(Opcodes.LNEG);
      }
    } else {
      loadAsLong(arguments.length - 1, code);
    }
    code.visitIntInsn(Opcodes.SIPUSH, site);
    String second = hasIndexOrTarget ? arguments[0].getDescriptor() : "";
    code.visitMethodInsn(
        Opcodes.INVOKESTATIC, REDIRECT, "tryAdd", "(Ljava/lang/Object;" + second + "JI)Z", false);
  }
}
