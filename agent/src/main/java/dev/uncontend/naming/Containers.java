package dev.uncontend.naming;

import dev.uncontend.bytecode.Hierarchy;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Recognises code that puts values into a container or takes them out. */
public final class Containers {
  /** Methods of the JDK's collections that return an element, or a view of the elements. */
  private static final Set<String> LOOKUPS =
      Set.of(
          ("get computeIfAbsent computeIfPresent compute putIfAbsent getValue getFirst getLast"
                  + " peek peekFirst peekLast element elementAt firstElement lastElement first last"
                  + " next previous nextElement orElseThrow values entrySet iterator listIterator"
                  + " elements subList firstEntry lastEntry floorEntry ceilingEntry lowerEntry"
                  + " higherEntry getAcquire getOpaque getPlain")
              .split(" ", -1));

  private static final Set<String> STORES =
      Set.of("put", "putIfAbsent", "add", "addFirst", "addLast", "offer", "set", "compareAndSet");

  private Containers() {}

  /**
   * Whether a call returns something that its receiver holds. Outside the JDK that is a method
   * which returns a type parameter of its class, unless the class is a mere function.
   */
  public static boolean isLookup(MethodInsnNode call, Hierarchy hierarchy) {
    ClassNode declarer = hierarchy.declarer(call.owner, call.name, call.desc);
    if (declarer == null || call.getOpcode() == Opcodes.INVOKESTATIC) {
      return false;
    }
    if (declarer.name.startsWith("java/")) {
      return isJdkContainer(declarer.name) && LOOKUPS.contains(call.name);
    }
    MethodNode method = Hierarchy.method(declarer, call.name, call.desc);
    String signature = method == null || method.signature == null ? "" : method.signature;

    return signature.startsWith("(")
        && signature.contains(")T")
        && !takesResultType(signature)
        && !isFunction(hierarchy.outline(declarer.name));
  }

  /** A method such as {@code getOrElse(K, V)} may return its argument instead. */
  private static boolean takesResultType(String signature) {
    int close = signature.indexOf(')');
    String result = signature.substring(close + 1, signature.indexOf(';', close) + 1);
    return signature.startsWith(result, close - result.length());
  }

  /** Whether a call returns another face of its receiver, as {@code readLock()} does. */
  public static boolean isViewOfLock(MethodInsnNode call) {
    return call.owner.startsWith("java/util/concurrent/locks/")
        && call.desc.startsWith("()Ljava/util/concurrent/locks/");
  }

  public static boolean isStore(MethodInsnNode call) {
    return call.getOpcode() != Opcodes.INVOKESTATIC
        && isJdkContainer(call.owner)
        && STORES.contains(call.name);
  }

  /** Whether a field is the slot of a generic holder, and so says nothing about what is in it. */
  static boolean isSlot(FieldNode field) {
    return field.signature != null && field.signature.replace("[", "").startsWith("T");
  }

  static boolean isJdkContainer(String name) {
    return (name.startsWith("java/util/")
            && !name.startsWith("java/util/function/")
            && !name.startsWith("java/util/stream/")
            && !name.contains("Updater")
            && !name.contains("Future"))
        || name.startsWith("java/lang/ref/")
        || name.equals("java/lang/Iterable")
        || name.endsWith("ThreadLocal");
  }

  private static boolean isFunction(@Nullable ClassNode type) {
    if (type == null || (type.access & Opcodes.ACC_INTERFACE) == 0) {
      return false;
    }
    int abstractMethods = 0;
    for (MethodNode method : type.methods) {
      abstractMethods += (method.access & Opcodes.ACC_ABSTRACT) != 0 ? 1 : 0;
    }
    return abstractMethods <= 1;
  }
}
