package dev.uncontend.stripe.shortcut;

import dev.uncontend.runtime.stripe.Shortcuts;
import java.lang.StackWalker.StackFrame;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Numbers the calls whose result is dropped. There is one register for the JVM's life, because a
 * running method keeps its numbers when the agent is stopped and started again.
 */
public final class DroppedCalls {
  private static final List<DroppedCall> BY_NUMBER = new ArrayList<>();
  private static final Map<String, List<DroppedCall>> BY_CALLER_AND_NAME = new HashMap<>();

  private DroppedCalls() {}

  /** The site's number, or -1 if all are taken. The caller is an internal name. */
  public static synchronized int numberOf(String caller, MethodInsnNode call) {
    String key = caller + "." + call.name;
    List<DroppedCall> namesakes = new ArrayList<>(BY_CALLER_AND_NAME.getOrDefault(key, List.of()));
    for (DroppedCall known : namesakes) {
      if (known.isLike(call)) {
        return known.site;
      }
    }
    if (BY_NUMBER.size() == Shortcuts.SITES) {
      return -1;
    }
    DroppedCall added = new DroppedCall(BY_NUMBER.size(), caller, call);
    BY_NUMBER.add(added);
    namesakes.add(added);
    BY_CALLER_AND_NAME.put(key, List.copyOf(namesakes));
    return added.site;
  }

  /**
   * Whether a site hands an argument of this type to its shortcut, if it is among the first two.
   */
  public static boolean isNumber(Type type) {
    return type.getSort() == Type.INT || type.getSort() == Type.LONG;
  }

  static synchronized DroppedCall withNumber(int site) {
    return BY_NUMBER.get(site);
  }

  /** The sites that the innermost such call on this stack may be at. */
  static synchronized List<DroppedCall> on(StackFrame[] frames) {
    for (int i = 2; i < frames.length; i++) {
      List<DroppedCall> calls =
          BY_CALLER_AND_NAME.get(
              frames[i].getClassName().replace('.', '/') + "." + frames[i - 1].getMethodName());
      if (calls != null) {
        return calls;
      }
    }
    return List.of();
  }
}
