package dev.uncontend.bytecode;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The classes into which the agent has inserted code. The offset in a stack frame of such a class
 * may point to another call in its class file, so naming must go by the line instead.
 */
public final class MovedOffsets {
  /** Bounds the memory if classes are generated without end. Beyond it, all count as moved. */
  private static final int MAX_NAMES = 20_000;

  private final Set<String> names = ConcurrentHashMap.newKeySet();

  /** Takes an internal name. */
  public void add(String className) {
    if (names.size() < MAX_NAMES) {
      names.add(className.replace('/', '.'));
    }
  }

  /** Takes a binary name. */
  public boolean mayInclude(String className) {
    return names.size() >= MAX_NAMES || names.contains(className);
  }
}
