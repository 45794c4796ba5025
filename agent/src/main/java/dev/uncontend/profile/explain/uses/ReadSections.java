package dev.uncontend.profile.explain.uses;

import dev.uncontend.model.FieldUse;
import dev.uncontend.model.Location;
import dev.uncontend.naming.Containers;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Looks for a change to shared state between the taking of a read lock and its release, in one
 * class.
 */
final class ReadSections {
  private static final List<String> CHANGES =
      List.of(
          "put",
          "add",
          "remove",
          "set",
          "offer",
          "poll",
          "clear",
          "compute",
          "merge",
          "replace",
          "increment",
          "decrement",
          "getAnd",
          "compareAnd",
          "update",
          "accumulate");

  private final SourceClass source;

  /** The calls that take the read lock. */
  private final Set<AbstractInsnNode> acquisitions = new HashSet<>();

  ReadSections(SourceClass source) {
    this.source = source;
  }

  void add(MethodUses uses) {
    for (Map.Entry<AbstractInsnNode, FieldUse> use : uses.found.entrySet()) {
      AbstractInsnNode call = use.getKey();
      // A StampedLock's readLock() takes the lock, and any other's only returns a view of it.
      boolean takes =
          call instanceof MethodInsnNode
              && (!Containers.isViewOfLock((MethodInsnNode) call) || isLocking(call.getNext()));
      if (takes && use.getValue().operation.equals("readLock")) {
        acquisitions.add(call);
      }
    }
  }

  private static boolean isLocking(@Nullable AbstractInsnNode call) {
    return call instanceof MethodInsnNode
        && (((MethodInsnNode) call).name.startsWith("lock")
            || ((MethodInsnNode) call).name.equals("tryLock"));
  }

  /**
   * The first such change, or null. A method that returns holding the lock takes it for its
   * callers.
   */
  @Nullable Location firstWrite() {
    Set<String> lockingMethods = new HashSet<>();
    for (int pass = 0; pass < 2 && !acquisitions.isEmpty(); pass++) {
      for (MethodNode method : source.node.methods) {
        boolean held = false;
        for (AbstractInsnNode each : method.instructions) {
          MethodInsnNode call = each instanceof MethodInsnNode ? (MethodInsnNode) each : null;
          if (acquisitions.contains(each)
              || (call != null
                  && call.owner.equals(source.node.name)
                  && lockingMethods.contains(call.name + call.desc))) {
            held = true;
          } else if (call != null && isRelease(call.name)) {
            held = false;
          } else if (held && changesState(each)) {
            return source.locate(method, each);
          }
        }
        if (held) {
          lockingMethods.add(method.name + method.desc);
        }
      }
    }
    return null;
  }

  private static boolean isRelease(String method) {
    return method.startsWith("unlock") || method.endsWith("Unlock") || method.startsWith("release");
  }

  /** A plain collection that is changed under a read lock can only be a local one. */
  private static boolean changesState(AbstractInsnNode instruction) {
    if (instruction instanceof MethodInsnNode
        && ((MethodInsnNode) instruction).owner.startsWith("java/util/concurrent/")) {
      for (String change : CHANGES) {
        if (((MethodInsnNode) instruction).name.startsWith(change)) {
          return true;
        }
      }
    }
    return instruction.getOpcode() == Opcodes.PUTFIELD
        || instruction.getOpcode() == Opcodes.PUTSTATIC;
  }
}
