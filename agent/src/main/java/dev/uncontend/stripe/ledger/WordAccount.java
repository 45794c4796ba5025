package dev.uncontend.stripe.ledger;

import dev.uncontend.naming.NamedWord;
import dev.uncontend.naming.WeakFrame;
import dev.uncontend.runtime.Word;
import java.lang.StackWalker.StackFrame;
import org.jspecify.annotations.Nullable;

/**
 * One word in the {@link Ledger}, whose lock guards its fields. It keeps none of the application's
 * objects or classes alive.
 */
public class WordAccount {
  public final Word word;

  /** Whether its class or a frame's may be unloaded, or its loader closed, before a report. */
  final boolean mayBeUnloaded;

  /** The stack of one of its adds, from which its name is found. */
  StackFrame[] frames;

  /** The figures that were recorded before it had a name. */
  Figures pending = new Figures();

  volatile @Nullable NamedWord named;

  public WordAccount(Word word, StackFrame[] frames) {
    this.word = word;
    this.frames = WeakFrame.replace(frames);
    this.mayBeUnloaded = WeakFrame.mayPerish(word.type(), frames);
  }

  /** Null until it has been named. */
  public @Nullable NamedWord named() {
    return named;
  }

  /** Returns the stack and forgets it, to free its memory. The word must have been named. */
  public StackFrame[] takeFrames() {
    StackFrame[] taken = frames;
    frames = new StackFrame[0];
    return taken;
  }
}
