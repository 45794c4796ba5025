package dev.uncontend.bytecode;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The classes whose instructions are no longer at the offsets that their class files give. */
public final class MovedOffsets {
  /** Bounds memory where classes are generated without end. From then on all count as moved. */
  private static final int MOST_NAMES = 20_000;

  private final Set<String> names = ConcurrentHashMap.newKeySet();

  /** Takes an internal name. */
  public void add(String className) {
    if (names.size() < MOST_NAMES) {
      names.add(className.replace('/', '.'));
    }
  }

  /** Takes a binary name. */
  public boolean mayInclude(String className) {
    return names.size() >= MOST_NAMES || names.contains(className);
  }
}
