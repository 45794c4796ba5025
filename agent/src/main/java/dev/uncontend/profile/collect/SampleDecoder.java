package dev.uncontend.profile.collect;

import dev.uncontend.model.Location;
import dev.uncontend.naming.CallStack;
import dev.uncontend.profile.explain.Explainer;
import dev.uncontend.profile.explain.Explanation;
import dev.uncontend.profile.sample.runtime.Sample;
import dev.uncontend.profile.sample.runtime.Trace;
import dev.uncontend.profile.sample.runtime.TrackedWord;
import java.lang.StackWalker.StackFrame;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** Gives each sample its explanation: that of its own stack, or else that of its word's latest. */
final class SampleDecoder {
  private final Explainer explainer;

  /** Weak keys, so that this forgets a word when the sampler does. */
  private final Map<TrackedWord, Explanation> latest = new WeakHashMap<>();

  SampleDecoder(Explainer explainer) {
    this.explainer = explainer;
  }

  /** Null if the sample's word has no stack yet, or is no part of a profile. */
  @Nullable Explanation explain(Sample sample) {
    Trace trace = sample.trace;
    if (trace == null) {
      return latestOf(sample.source);
    }
    CallStack stack = new CallStack(trace.frames);
    if (isLeftOut(sample, stack)) {
      latest.remove(sample.source);
      return null;
    }
    Explanation explanation =
        explainer.explain(trace.word, explainer.fieldOf(trace.word, stack), trace.frames);
    explanation.wholeStack = trace.isWhole ? stack.names() : null;
    latest.put(sample.source, explanation);
    return explanation;
  }

  @Nullable Explanation latestOf(TrackedWord word) {
    return latest.get(word);
  }

  /**
   * An adder's failures are how it finds a free cell. The JDK's private synchronizers, such as the
   * one of each pool thread, are in nobody's field.
   */
  private static boolean isLeftOut(Sample sample, CallStack stack) {
    return (stack.adder != null && sample.failed)
        || (stack.structure != null
            && stack.structure.isCustom()
            && !stack.isApplication(stack.caller));
  }

  /** Where another thread read the sample's word, if a survey saw one do so. */
  @Nullable Location readerOf(Sample sample) {
    StackFrame[] reader = sample.probe == null ? null : sample.probe.reader();
    return reader == null ? null : explainer.namer.site(new CallStack(reader));
  }
}
