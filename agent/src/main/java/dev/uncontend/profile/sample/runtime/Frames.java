package dev.uncontend.profile.sample.runtime;

import java.lang.StackWalker.Option;
import java.lang.StackWalker.StackFrame;
import java.util.Arrays;
import java.util.Set;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Captures the calling thread's stack, less the sampler's own frames. Names and lines are left for
 * the collector to decode. Hidden frames are kept, since one may be the real caller of the atomic.
 */
@SuppressWarnings("overloads") // One class for both roles, since the runtime can have no lambda.
final class Frames implements Function<Stream<StackFrame>, StackFrame[]>, Consumer<StackFrame> {
  /** Enough to follow an atomic that is passed down through a few helpers. */
  private static final int TOP = 12;

  private static final int WHOLE = 512;

  private static final StackWalker WALKER =
      StackWalker.getInstance(
          Set.of(Option.RETAIN_CLASS_REFERENCE, Option.SHOW_HIDDEN_FRAMES), TOP + 8);

  private final StackFrame[] frames;
  private int count;

  private int toSkip;

  private Frames(int limit, int toSkip) {
    this.toSkip = toSkip;
    frames = new StackFrame[limit];
  }

  static StackFrame[] top(int skipped) {
    return WALKER.walk(new Frames(TOP, skipped));
  }

  static StackFrame[] whole() {
    return WALKER.walk(new Frames(WHOLE, 0));
  }

  @Override
  public StackFrame[] apply(Stream<StackFrame> stack) {
    Spliterator<StackFrame> remaining = stack.spliterator();
    boolean more = true;
    while (more && count < frames.length) {
      more = remaining.tryAdvance(this);
    }
    return count == frames.length ? frames : Arrays.copyOf(frames, count);
  }

  @Override
  public void accept(StackFrame frame) {
    if (count > 0 || (!isSampling(frame.getDeclaringClass()) && toSkip-- <= 0)) {
      frames[count++] = frame;
    }
  }

  private static boolean isSampling(Class<?> type) {
    return type == Frames.class
        || type == Sample.class
        || type == Sampler.class
        || type == Probe.class
        || type == Hooks.class
        || type == Handles.class;
  }

  /**
   * HotSpot looks a frame's line up when it is first asked, and in the method's newest code. So if
   * a repair may retransform the class, it must be asked at once.
   */
  static void fixLines(StackFrame[] frames) {
    for (StackFrame frame : frames) {
      if (frame.getDeclaringClass().getModule() != Object.class.getModule()) {
        frame.toStackTraceElement();
      }
    }
  }
}
