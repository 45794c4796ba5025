package dev.uncontend.repair.shortcut;

import dev.uncontend.bytecode.CodeWalk;
import dev.uncontend.repair.shortcut.runtime.Shortcuts;
import dev.uncontend.repair.stripe.rewrite.DroppedCallGuards;
import dev.uncontend.repair.stripe.rewrite.GuardedCall;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Recognises and numbers the calls whose dropped result may be an add's. There is one register for
 * the JVM's life, because a running method keeps its numbers when the agent is stopped and started
 * again.
 */
public final class DroppedCalls implements DroppedCallGuards {
  /** How the descriptor of a method ends that can return an add's result, boxed or not. */
  private static final List<String> RESULTS =
      List.of(
          ")J",
          ")I",
          ")Ljava/lang/Long;",
          ")Ljava/lang/Integer;",
          ")Ljava/lang/Number;",
          ")Ljava/lang/Object;");

  private static final List<DroppedCall> BY_NUMBER = new ArrayList<>();
  private static final Map<String, List<DroppedCall>> BY_CALLER_AND_NAME = new HashMap<>();

  /** Of the JDK's types, only its functional interfaces lead to the application's counters. */
  @Override
  public boolean mayGuard(ClassReader reader, int constant) {
    int method = reader.getItem(constant);
    int owner =
        reader.getItem(reader.readUnsignedShort(reader.getItem(reader.readUnsignedShort(method))))
            + 2;
    int nameAndType = reader.getItem(reader.readUnsignedShort(method + 2));
    int descriptor = reader.getItem(reader.readUnsignedShort(nameAndType + 2));
    int end = descriptor + 2 + reader.readUnsignedShort(descriptor);
    if (CodeWalk.hasTextAt(reader, owner, "java/")
        && (reader.readByte(end - 1) == ';'
            || !CodeWalk.hasTextAt(reader, owner, "java/util/function/"))) {
      return false;
    }
    for (String result : RESULTS) {
      int start = end - result.length();
      if (start > descriptor && CodeWalk.hasTextAt(reader, start, result)) {
        return true;
      }
    }
    return false;
  }

  /** A static call hands over its class, and before Java 5 no instruction can load one. */
  @Override
  public @Nullable GuardedCall guard(
      String caller, int classVersion, MethodInsnNode call, int firstFreeSlot) {
    boolean fits =
        mayReturnAnAdd(call)
            && (call.getOpcode() != Opcodes.INVOKESTATIC || classVersion >= Opcodes.V1_5);
    int site = fits ? numberOf(caller, call) : -1;
    return site < 0 ? null : new ShortcutCall(call, firstFreeSlot, site);
  }

  /** What {@link #mayGuard} asks of raw bytes. */
  static boolean mayReturnAnAdd(MethodInsnNode call) {
    return RESULTS.contains(call.desc.substring(call.desc.indexOf(')')))
        && !call.owner.startsWith("[")
        && (!call.owner.startsWith("java/")
            || (call.owner.startsWith("java/util/function/") && !call.desc.endsWith(";")));
  }

  /** The site's number, or -1 if all are taken. The caller is an internal name. */
  static synchronized int numberOf(String caller, MethodInsnNode call) {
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
    DroppedCall added = new DroppedCall(BY_NUMBER.size(), call);
    BY_NUMBER.add(added);
    namesakes.add(added);
    BY_CALLER_AND_NAME.put(key, List.copyOf(namesakes));
    return added.site;
  }

  /**
   * Whether a site hands an argument of this type to its shortcut, if it is among the first two.
   */
  static boolean isNumber(Type type) {
    return type.getSort() == Type.INT || type.getSort() == Type.LONG;
  }

  static synchronized DroppedCall withNumber(int site) {
    return BY_NUMBER.get(site);
  }
}
