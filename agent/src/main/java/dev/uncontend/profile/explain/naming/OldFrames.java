package dev.uncontend.profile.explain.naming;

import java.lang.StackWalker.StackFrame;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Frames of methods that were already running when their class was rewritten. Java 11 keeps their
 * class and offset, but gives them all the name of one stub, and no line.
 */
final class OldFrames {
  private static final String STUB = "throwNoSuchMethodError";

  private OldFrames() {}

  static boolean hasLostItsName(StackFrame frame) {
    return frame.getMethodName().equals(STUB);
  }

  static String methodOf(StackFrame frame) {
    return hasLostItsName(frame) ? "unknown" : frame.getMethodName();
  }

  /** The one method of the class that makes this call at this offset, or null. */
  static @Nullable Code find(List<Code> methods, Callee callee, int offset) {
    Code found = null;
    for (Code code : methods) {
      if (code.callAt(callee, offset) != null) {
        if (found != null) {
          return null;
        }
        found = code;
      }
    }
    return found;
  }
}
