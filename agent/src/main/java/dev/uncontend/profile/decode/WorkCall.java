package dev.uncontend.profile.decode;

import dev.uncontend.model.Structure;
import dev.uncontend.profile.explain.naming.CallStack;
import dev.uncontend.runtime.Descriptors;
import java.lang.StackWalker.StackFrame;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** The part that a write inside a lock or a queue plays in passing work between threads. */
public enum WorkCall {
  /** Its thread goes to wait, or wakes up, in a way that can end with no work. */
  WAITS,

  /** It offers an item or a permit, or signals. */
  GIVES,

  OTHER;

  private static final List<String> GIVING =
      List.of("offer", "put", "add", "push", "transfer", "tryTransfer", "release", "countDown");

  /** Their stacks do not show whether a call waits, so each call with a timeout counts. */
  private static final Set<Structure> WITHOUT_CONDITION =
      EnumSet.of(
          Structure.SEMAPHORE,
          Structure.LATCH,
          Structure.SYNCHRONOUS_QUEUE,
          Structure.TRANSFER_QUEUE);

  public static WorkCall of(Observation seen) {
    CallStack stack = seen.stack;
    StackFrame[] frames = seen.sample.frames;
    if (stack.structure == null) {
      return OTHER;
    }
    for (int i = 0; i < stack.caller; i++) {
      if (frames[i].getClassName().endsWith("Synchronizer$ConditionObject")) {
        String method = frames[i].getMethodName();
        if (method.startsWith("await")) {
          return WAITS;
        }
        if (method.startsWith("signal")) {
          return GIVES;
        }
      }
    }
    StackFrame entry = frames[stack.caller - 1];
    for (String verb : GIVING) {
      if (entry.getMethodName().startsWith(verb)) {
        return GIVES;
      }
    }
    return WITHOUT_CONDITION.contains(stack.structure)
            && Descriptors.of(entry).contains("/TimeUnit;")
        ? WAITS
        : OTHER;
  }
}
