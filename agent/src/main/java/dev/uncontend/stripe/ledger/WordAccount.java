package dev.uncontend.stripe.ledger;

import dev.uncontend.naming.NamedWord;
import dev.uncontend.naming.WeakFrame;
import dev.uncontend.runtime.Word;
import java.lang.StackWalker.StackFrame;
import org.jspecify.annotations.Nullable;

/** One word in the {@link Ledger}, which guards its fields. It keeps no object or class alive. */
public final class WordAccount {
  final Word word;

  /** The stack of one of its adds, until it has been named. */
  StackFrame[] frames;

  /** Whether its class or a frame's may be unloaded, or its loader closed, before a report. */
  final boolean isPerishable;

  /** What was entered before it had a name. */
  Figures pending = new Figures();

  volatile @Nullable NamedWord named;

  public WordAccount(Word word, StackFrame[] frames) {
    this.word = word;
    this.frames = WeakFrame.replace(frames);
    this.isPerishable = WeakFrame.mayPerish(word.type(), frames);
  }

  /** Null until it has been named. */
  public @Nullable NamedWord named() {
    return named;
  }
}
