package dev.uncontend.profile.explain;

import dev.uncontend.model.Structure;
import dev.uncontend.naming.CallStack;
import dev.uncontend.runtime.Descriptors;
import java.lang.StackWalker.StackFrame;
import java.util.List;

/** The part that a write inside a lock or a queue plays in passing work between threads. */
public enum WorkCall {
  /** The thread starts or ends a wait that can time out without any work. */
  WAITS,

  /** The thread offers an item or a permit, or signals a condition. */
  GIVES,

  OTHER;

  private static final String TAKES_PERMIT = "tryAcquireShared";
  private static final String DROPS_TIMED_OUT_REQUEST = "unsplice";

  private static final List<String> GIVING =
      List.of("offer", "put", "add", "push", "transfer", "tryTransfer", "release", "countDown");

  static WorkCall of(CallStack stack) {
    if (stack.structure == null) {
      return OTHER;
    }
    for (int i = 0; i < stack.caller; i++) {
      String method = stack.frames[i].getMethodName();
      if (method.startsWith("await") || method.equals(DROPS_TIMED_OUT_REQUEST)) {
        return WAITS;
      }
      if (method.startsWith("signal")) {
        return GIVES;
      }
      if (method.equals(TAKES_PERMIT)) {
        return OTHER;
      }
    }
    StackFrame entry = stack.frames[stack.caller - 1];
    for (String verb : GIVING) {
      if (entry.getMethodName().startsWith(verb)) {
        return GIVES;
      }
    }
    // A Semaphore and a SynchronousQueue do not wait in a method named await. A timed call on them
    // that has not taken a permit can only be waiting for another thread to give it something.
    boolean waitsWithoutAwait =
        stack.structure == Structure.SEMAPHORE || stack.structure == Structure.SYNCHRONOUS_QUEUE;
    return waitsWithoutAwait && Descriptors.of(entry).contains("/TimeUnit;") ? WAITS : OTHER;
  }
}
