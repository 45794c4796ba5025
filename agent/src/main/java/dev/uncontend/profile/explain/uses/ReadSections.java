package dev.uncontend.profile.explain.uses;

import dev.uncontend.bytecode.Code;
import dev.uncontend.bytecode.Instructions;
import dev.uncontend.model.FieldUse;
import dev.uncontend.model.Location;
import dev.uncontend.naming.Containers;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Looks for code in one class that changes shared state while it holds a read lock. */
final class ReadSections {
  /** The prefixes of the methods that change a concurrent collection or an atomic. */
  private static final List<String> MUTATORS =
      List.of(
          ("put add remove set offer poll clear compute merge replace increment decrement getAnd"
                  + " compareAnd update accumulate")
              .split(" ", -1));

  /** The calls that take the read lock. */
  private final Set<AbstractInsnNode> acquisitions = new HashSet<>();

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
    String name = Instructions.methodName(call);
    return name.startsWith("lock") || name.equals("tryLock");
  }

  /**
   * The first such change, or null. The first pass also finds the methods that return with the lock
   * held, and the second treats a call of those as an acquisition.
   */
  @Nullable Location firstWrite(List<Code> methods, String jar) {
    Set<String> lockingMethods = new HashSet<>();
    for (int pass = 0; pass < 2 && !acquisitions.isEmpty(); pass++) {
      for (Code code : methods) {
        boolean held = false;
        for (AbstractInsnNode each : code.method.instructions) {
          MethodInsnNode call = each instanceof MethodInsnNode ? (MethodInsnNode) each : null;
          if (acquisitions.contains(each)
              || (call != null
                  && call.owner.equals(code.owner.name)
                  && lockingMethods.contains(call.name + call.desc))) {
            held = true;
          } else if (call != null && isRelease(call.name)) {
            held = false;
          } else if (held && changesState(each)) {
            return MethodUses.locate(code, each, jar);
          }
        }
        if (held) {
          lockingMethods.add(code.method.name + code.method.desc);
        }
      }
    }
    return null;
  }

  private static boolean isRelease(String method) {
    return method.startsWith("unlock") || method.endsWith("Unlock") || method.startsWith("release");
  }

  /** Plain collections are ignored, because one that is changed under a read lock must be local. */
  private static boolean changesState(AbstractInsnNode instruction) {
    if (Instructions.methodOwner(instruction).startsWith("java/util/concurrent/")) {
      for (String prefix : MUTATORS) {
        if (Instructions.methodName(instruction).startsWith(prefix)) {
          return true;
        }
      }
    }
    return Instructions.writesField(instruction);
  }
}
