package dev.uncontend.repair;

import dev.uncontend.profile.collect.HotspotLog;
import dev.uncontend.profile.collect.UnsampledAdds;
import dev.uncontend.profile.sample.runtime.Sample;
import dev.uncontend.runtime.Word;
import java.lang.StackWalker.StackFrame;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A word that has been repaired or refused, on its way to being given the name of its field. */
public final class RepairedWord {
  /** See {@link Word#instance}. */
  final int instance;

  /** See {@link Word#key}. */
  public final long key;

  /** As in a sample: for an array, the index. */
  final long part;

  private @Nullable Word word;
  private StackFrame @Nullable [] origin;
  private @Nullable HotspotLog log;

  public RepairedWord(Sample sample) {
    this(sample.word, sample.frames);
  }

  public RepairedWord(Word word, StackFrame[] origin) {
    this.instance = word.instance;
    this.key = word.key();
    this.part = word.part;
    this.word = word;
    this.origin = origin;
  }

  /**
   * The log of its field. For the collector's thread. The first call lets go of the stack's
   * classes.
   */
  HotspotLog logIn(UnsampledAdds ledger) {
    if (log == null) {
      log = ledger.logOf(Objects.requireNonNull(word), Objects.requireNonNull(origin));
      word = null;
      origin = null;
    }
    return log;
  }
}
