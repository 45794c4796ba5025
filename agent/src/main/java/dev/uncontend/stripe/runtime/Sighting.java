package dev.uncontend.stripe.runtime;

import dev.uncontend.runtime.JdkInternals;
import dev.uncontend.runtime.Word;
import java.lang.StackWalker.StackFrame;
import org.jspecify.annotations.Nullable;

/** One dropped add that the keeper should know of. It holds none of the application's objects. */
public final class Sighting {
  public final Word word;
  public final long threadId = JdkInternals.threadId();

  /** The top of the add's stack, if it was asked for. The frames hold classes. */
  public final StackFrame @Nullable [] frames;

  /** Under {@code force}, set once the keeper has striped or refused the word. */
  public volatile boolean decided;

  public Sighting(Word word, StackFrame @Nullable [] frames) {
    this.word = word;
    this.frames = frames;
  }
}
