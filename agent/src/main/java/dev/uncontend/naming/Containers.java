package dev.uncontend.naming;

import dev.uncontend.bytecode.Hierarchy;
import dev.uncontend.bytecode.Instructions;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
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
   * Whether a call returns something that its receiver contains. Outside the JDK, that is assumed
   * of a method that returns a type parameter of its class, unless the class is a functional
   * interface.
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
        && !isFunctionalInterface(hierarchy.outline(declarer.name));
  }

  /** A method such as {@code getOrElse(K, V)} may return its argument instead. */
  private static boolean takesResultType(String signature) {
    int close = signature.indexOf(')');
    String result = signature.substring(close + 1, signature.indexOf(';', close) + 1);
    return signature.startsWith(result, close - result.length());
  }

  /** Whether a call returns a view of the lock that it is made on, as {@code readLock()} does. */
  public static boolean isViewOfLock(MethodInsnNode call) {
    return call.owner.startsWith("java/util/concurrent/locks/")
        && call.desc.startsWith("()Ljava/util/concurrent/locks/");
  }

  public static boolean isStore(AbstractInsnNode call) {
    return call.getOpcode() != Opcodes.INVOKESTATIC
        && STORES.contains(Instructions.methodName(call))
        && isJdkContainer(Instructions.methodOwner(call));
  }

  /**
   * Whether a field merely holds the elements of a container, so that its name would say nothing
   * about them. That is true of a field whose type is a type variable, and of the fields of the
   * JDK's collections, except for those that are declared as atomics, locks or queues.
   */
  static boolean holdsElements(Hierarchy.Field field) {
    String type = field.node.desc;
    String signature = field.node.signature == null ? type : field.node.signature;
    boolean isLockOrQueue =
        type.startsWith("Ljava/util/concurrent/")
            && (type.contains("Lock") || type.contains("Queue;") || type.contains("Deque;"));
    return signature.replace("[", "").startsWith("T")
        || (isJdkContainer(field.declarer.name)
            && !signature.contains("/atomic/")
            && !isLockOrQueue);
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

  private static boolean isFunctionalInterface(@Nullable ClassNode type) {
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
