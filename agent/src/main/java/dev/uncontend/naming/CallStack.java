package dev.uncontend.naming;

import dev.uncontend.classfile.ClassFiles;
import java.lang.StackWalker.StackFrame;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A sampled stack, split where the atomic's own methods end and their caller begins. */
public final class CallStack {
  private static final String ATOMICS = "java.util.concurrent.atomic.";

  final StackFrame[] frames;

  /** The index of the frame that called the atomic. */
  final int caller;

  /** The frames are innermost first, and the first is a method of an atomic or a redirect. */
  public CallStack(StackFrame[] frames) {
    this.frames = frames;
    int index = 1;
    while (index < frames.length && frames[index].getClassName().startsWith(ATOMICS)) {
      index++;
    }
    caller = index;
  }

  /** The method that the caller invoked, such as {@code updateAndGet}. */
  public String method() {
    return frames[caller - 1].getMethodName();
  }

  /** Whether the call went through the agent's stand-in for a discarded add. */
  public boolean isRedirected() {
    return frames[caller - 1].getClassName().endsWith("Redirect");
  }

  /**
   * Tells call sites apart, at no more cost than a look at one frame. Two may rarely share a key.
   */
  public long siteKey() {
    StackFrame frame = frames[Math.min(caller, frames.length - 1)];
    return (long) (frame.getClassName().hashCode() * 31 + frame.getMethodName().hashCode())
            << Integer.SIZE
        | (frame.getLineNumber() & 0xFFFFFFFFL);
  }

  /** The frame that a reader would call the call site, or null if the stack ends before one. */
  @Nullable StackFrame site() {
    for (int i = caller; i < frames.length; i++) {
      if (!isPlumbing(frames[i])) {
        return frames[i];
      }
    }
    return null;
  }

  /**
   * Whether the agent could rewrite the call: it is the application's, or one of its method
   * references.
   */
  public boolean isRewritable() {
    return caller < frames.length
        && (isApplication(frames[caller])
            || (frames[caller].getClassName().contains("$$Lambda")
                && !ClassFiles.isJdk(frames[caller].getDeclaringClass().getClassLoader())));
  }

  /** The first application frame, if the site itself is in the JDK. */
  @Nullable StackFrame applicationFrame() {
    StackFrame site = site();
    for (int i = caller; site != null && !isApplication(site) && i < frames.length; i++) {
      if (isApplication(frames[i])) {
        return frames[i];
      }
    }
    return null;
  }

  /** {@code Class.method} for each frame from the outermost to the site, each interned. */
  public List<String> names() {
    List<String> names = new ArrayList<>();
    for (int i = frames.length - 1; i >= caller; i--) {
      if (!isPlumbing(frames[i])) {
        names.add((frames[i].getClassName() + "." + OldFrames.methodOf(frames[i])).intern());
      }
    }
    return names;
  }

  private static boolean isApplication(StackFrame frame) {
    return !isPlumbing(frame) && !ClassFiles.isJdk(frame.getDeclaringClass().getClassLoader());
  }

  /** Generated and reflective frames, whose names differ between runs and mean nothing to users. */
  private static boolean isPlumbing(StackFrame frame) {
    String name = frame.getClassName();
    return name.indexOf('/') >= 0
        || name.startsWith("java.lang.invoke.")
        || name.startsWith("jdk.internal.reflect.")
        || name.equals("java.lang.reflect.Method")
        || (name.equals("java.lang.Thread") && frame.getMethodName().equals("runWith"));
  }
}
