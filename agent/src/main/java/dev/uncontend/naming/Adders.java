package dev.uncontend.naming;

import java.lang.StackWalker.StackFrame;
import java.util.Set;

/** Recognises the frames of the JDK's adders and accumulators, and of this project's. */
final class Adders {
  /** Without its first part, which a build may relocate. */
  private static final String OURS = "uncontend.adders.";

  private static final String ATOMICS = "java.util.concurrent.atomic.";

  /** Methods of {@code ExactCounter} that write one word, as an atomic's do. */
  private static final Set<String> UNSTRIPED =
      Set.of("addAndGet", "compareAndSet", "getAndSet", "set");

  private Adders() {}

  /**
   * The index of the frame that called an adder, if the frames from this one on are an adder's; or
   * -1.
   */
  static int callerOf(StackFrame[] frames, int from) {
    int caller = from;
    while (caller < frames.length && isInside(frames[caller].getClassName())) {
      caller++;
    }
    return caller == from || UNSTRIPED.contains(frames[caller - 1].getMethodName()) ? -1 : caller;
  }

  private static boolean isInside(String name) {
    return name.startsWith(ATOMICS)
        ? name.endsWith("Adder")
            || name.endsWith("Accumulator")
            || name.startsWith("Striped64", ATOMICS.length())
        : name.contains(OURS);
  }
}
