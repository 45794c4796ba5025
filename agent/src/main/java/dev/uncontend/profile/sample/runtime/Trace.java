package dev.uncontend.profile.sample.runtime;

import dev.uncontend.runtime.Frames;
import dev.uncontend.runtime.Word;
import java.lang.StackWalker.StackFrame;

/**
 * The stack of one write, and the word that it wrote. It holds none of the application's objects,
 * but its frames do hold classes.
 */
public final class Trace {
  public final Word word;

  /** Innermost first, starting in the atomic's own method. */
  public final StackFrame[] frames;

  /** Whether {@link #frames} was allowed to go beyond the top of the stack. */
  public final boolean isWhole;

  /** The caller must have entered {@link Reentry}. */
  Trace(Word word, boolean isWhole) {
    this.word = word;
    this.isWhole = isWhole;
    this.frames = isWhole ? Frames.whole() : Frames.top();
  }
}
