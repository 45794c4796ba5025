package dev.uncontend.profile.collect;

import dev.uncontend.model.Location;
import dev.uncontend.naming.CallStack;
import dev.uncontend.profile.explain.Explainer;
import dev.uncontend.profile.explain.Explanation;
import dev.uncontend.profile.sample.runtime.Sample;
import dev.uncontend.profile.sample.runtime.TrackedWord;
import dev.uncontend.runtime.Word;
import java.lang.StackWalker.StackFrame;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** Explains a sample by its own stack, or if it has none, by the latest stack of the same word. */
final class SampleDecoder {
  private final Explainer explainer;

  /** Weak keys, so that this forgets a word when the sampler does. */
  private final Map<TrackedWord, Explanation> latest = new WeakHashMap<>();

  SampleDecoder(Explainer explainer) {
    this.explainer = explainer;
  }

  /** Null if the sample's word has no stack yet, or if such writes are left out of a profile. */
  @Nullable Explanation explain(Sample sample) {
    StackFrame[] frames = sample.frames;
    Word word = sample.word;
    if (frames == null || word == null) {
      return latestOf(sample.source);
    }
    CallStack stack = new CallStack(frames);
    if (isLeftOut(sample, stack)) {
      latest.remove(sample.source);
      return null;
    }
    Explanation explanation = explainer.explain(word, explainer.fieldOf(word, stack), frames);
    explanation.wholeStack = sample.hasWholeStack ? stack.names() : null;
    latest.put(sample.source, explanation);
    return explanation;
  }

  @Nullable Explanation latestOf(TrackedWord word) {
    return latest.get(word);
  }

  /**
   * Leaves out an adder's failed compare-and-sets, which are its normal way to find a free cell.
   * Also leaves out the JDK's private synchronizers, such as a pool worker's, which no field of the
   * application holds.
   */
  private static boolean isLeftOut(Sample sample, CallStack stack) {
    return (stack.adder != null && sample.failed)
        || (stack.structure != null
            && stack.structure.isCustom()
            && !stack.isApplication(stack.caller));
  }

  /** Where another thread read the sample's word, if a timed probe took its stack. */
  @Nullable Location readerOf(Sample sample) {
    StackFrame[] reader = sample.probe == null ? null : sample.probe.reader();
    return reader == null ? null : explainer.namer.site(new CallStack(reader));
  }
}
