package dev.uncontend.runtime;

import java.lang.StackWalker.Option;
import java.lang.StackWalker.StackFrame;
import java.lang.invoke.WrongMethodTypeException;
import java.lang.reflect.InvocationTargetException;
import java.util.Arrays;
import java.util.Objects;
import java.util.Set;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Captures the calling thread's stack, and leaves the decoding of names and lines to another
 * thread. Hidden frames are kept, since one may be the real caller of the atomic. The runtime's own
 * frames are left out, except for an entry point that rewritten code calls.
 */
@SuppressWarnings("overloads") // It is both, because the runtime cannot use lambdas.
public final class Frames
    implements Function<Stream<StackFrame>, StackFrame[]>, Consumer<StackFrame> {
  /** Enough to follow an atomic that is passed down through a few helpers. */
  private static final int TOP_FRAMES = 12;

  private static final int MAX_FRAMES = 512;

  private static final StackWalker WALKER =
      StackWalker.getInstance(
          Set.of(Option.RETAIN_CLASS_REFERENCE, Option.SHOW_HIDDEN_FRAMES), TOP_FRAMES + 8);

  private final StackFrame[] frames;
  private int count;

  private Frames(int limit) {
    frames = new StackFrame[limit];
  }

  /** Loads and links all that a walk needs, since walks run where loading a class is unsafe. */
  public static void warmUp() {
    topUnlessWalking();
    // The stack walker catches these, and could not load them if the stack is nearly full.
    Objects.requireNonNull(WrongMethodTypeException.class);
    Objects.requireNonNull(InvocationTargetException.class);
    Objects.requireNonNull(InternalError.class);
    Objects.requireNonNull(ClassCastException.class);
    Objects.requireNonNull(NullPointerException.class);
  }

  /** The innermost frames. The caller must have entered {@link Reentry}. */
  public static StackFrame[] top() {
    return WALKER.walk(new Frames(TOP_FRAMES));
  }

  /** The whole stack, up to a cap. The caller must have entered {@link Reentry}. */
  public static StackFrame[] whole() {
    return WALKER.walk(new Frames(MAX_FRAMES));
  }

  /** The innermost frames, or null if this thread is already walking its stack. */
  public static StackFrame @Nullable [] topUnlessWalking() {
    int guard = Reentry.enter();
    if (guard == Reentry.REFUSED) {
      return null;
    }
    try {
      return top();
    } finally {
      Reentry.INSIDE[guard] = 0;
    }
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
    if (count > 0 || !RuntimeNames.isInternal(frame.getDeclaringClass().getName())) {
      frames[count++] = frame;
    }
  }
}
