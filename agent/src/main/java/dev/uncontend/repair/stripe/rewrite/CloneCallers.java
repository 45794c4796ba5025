package dev.uncontend.repair.stripe.rewrite;

import dev.uncontend.bytecode.ClassFiles;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Knows the classes that may call {@code Object.clone} with no settle in front. Only an object's
 * own class and its superclasses can make that call.
 */
final class CloneCallers {
  private static final int MOST_NAMES = 5_000;

  private final Set<String> unsettled = ConcurrentHashMap.newKeySet();
  private volatile boolean allUnsettled;

  /** Takes a binary or an internal name. */
  void distrust(String className) {
    if (unsettled.size() < MOST_NAMES) {
      unsettled.add(className.replace('/', '.'));
    } else {
      distrustAll();
    }
  }

  void distrustAll() {
    allUnsettled = true;
  }

  /** A hidden class, whose name has a slash, passes no transformer. */
  boolean settle(Class<?> type) {
    for (Class<?> each = type; each != null; each = each.getSuperclass()) {
      if (unsettled.contains(each.getName()) || each.getName().indexOf('/') >= 0) {
        return false;
      }
    }
    try {
      return !allUnsettled && !ClassFiles.mayBeClonedByTheJdk(type);
    } catch (SecurityException askedOnTheApplicationsThread) {
      return false;
    }
  }
}
