package dev.uncontend.stripe.runtime;

import dev.uncontend.runtime.Frames;
import dev.uncontend.runtime.RuntimeNames;
import java.lang.StackWalker.StackFrame;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Makes the exception that a rewritten add throws for a null receiver. */
public final class NullReceivers {
  /**
   * Whether this JVM has helpful messages for a {@link NullPointerException}. That is tested once
   * at the start, since compiled code may omit them.
   */
  private static final boolean JVM_NAMES_THE_CALL = jvmNamesTheCall(null);

  private NullReceivers() {}

  /**
   * Makes an exception with the application's frame on top, and with the JVM's own message up to
   * the word "because". As with the JVM, it has no message if the add is a method reference.
   *
   * @param method the original method, as the JVM's message spells it
   */
  public static NullPointerException exceptionFor(String method) {
    boolean named = JVM_NAMES_THE_CALL && !isCalledByHiddenClass();
    NullPointerException thrown =
        new NullPointerException(named ? "Cannot invoke \"".concat(method).concat("\"") : null);
    StackTraceElement[] trace = thrown.getStackTrace();
    int own = 0;
    while (own < trace.length && RuntimeNames.isRuntime(trace[own].getClassName())) {
      own++;
    }
    thrown.setStackTrace(Arrays.copyOfRange(trace, own, trace.length));
    return thrown;
  }

  private static boolean isCalledByHiddenClass() {
    try {
      StackFrame[] frames = Frames.topUnlessWalking();
      return frames != null && frames.length > 1 && frames[1].getClassName().indexOf('/') >= 0;
    } catch (VirtualMachineError | LinkageError noStackOrHeap) {
      return false;
    }
  }

  @SuppressWarnings("NullAway") // It is meant to fail.
  private static boolean jvmNamesTheCall(@Nullable Object nothing) {
    try {
      return nothing.toString().isEmpty();
    } catch (NullPointerException expected) {
      return expected.getMessage() != null;
    }
  }
}
