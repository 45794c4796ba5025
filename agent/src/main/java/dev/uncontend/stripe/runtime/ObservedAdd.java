package dev.uncontend.stripe.runtime;

import dev.uncontend.runtime.JdkInternals;
import dev.uncontend.runtime.Word;
import java.lang.StackWalker.StackFrame;
import org.jspecify.annotations.Nullable;

/**
 * A dropped add that is reported to the controller, because it collided or because of {@code
 * force}. It keeps none of the application's objects alive.
 */
public final class ObservedAdd {
  public final Word word;
  public final long threadId = JdkInternals.threadId();

  /** The top of the add's stack, if it was requested. The frames keep their classes alive. */
  public final StackFrame @Nullable [] frames;

  /** Under {@code force}, set once the controller has striped or refused the word. */
  public volatile boolean decided;

  public ObservedAdd(Word word, StackFrame @Nullable [] frames) {
    this.word = word;
    this.frames = frames;
  }
}
