package dev.uncontend.repair.shortcut;

import org.objectweb.asm.tree.MethodInsnNode;

/**
 * The calls of one method, made in one class, whose result is dropped. They share a site's number.
 */
final class DroppedCall {
  final int site;

  final int opcode;
  final String owner;
  final String name;
  final String descriptor;

  DroppedCall(int site, MethodInsnNode call) {
    this.site = site;

    this.opcode = call.getOpcode();
    this.owner = call.owner;
    this.name = call.name;
    this.descriptor = call.desc;
  }

  boolean isLike(MethodInsnNode call) {
    return opcode == call.getOpcode() && owner.equals(call.owner) && descriptor.equals(call.desc);
  }
}
