package dev.uncontend.profile.collect;

import dev.uncontend.model.AtomicMethod;
import dev.uncontend.model.Obstacle;
import dev.uncontend.model.Use;
import dev.uncontend.profile.explain.Explainer;
import dev.uncontend.profile.explain.Explanation;
import dev.uncontend.profile.explain.naming.CallStack;
import dev.uncontend.profile.explain.naming.FieldName;
import dev.uncontend.profile.machine.Parallelism;
import dev.uncontend.runtime.Word;
import java.lang.StackWalker.StackFrame;

/** Takes in adds that went round the JDK's methods, and so were counted by someone else. */
public final class UnsampledAdds {
  private final HotspotTable hotspots;
  private final Explainer explainer;
  private final long start;
  private final Parallelism parallelism;

  UnsampledAdds(HotspotTable hotspots, Explainer explainer, long start, Parallelism parallelism) {
    this.hotspots = hotspots;
    this.explainer = explainer;
    this.start = start;
    this.parallelism = parallelism;
  }

  /** The log of the word that the write with this stack was made on. */
  public HotspotLog logOf(Word word, StackFrame[] frames) {
    CallStack stack = new CallStack(frames);
    FieldName field = explainer.fieldOf(word, stack);
    HotspotLog log = hotspots.of(field, Explainer.typeOf(word, stack));
    if (stack.kind() == AtomicMethod.ADD) {
      // Under "force" this may be the only add that is ever seen.
      Explanation code = explainer.explain(word, stack, field, true);
      log.sites.siteAt(code.site, Use.ADD, Obstacle.NONE).callers.add(code.callerOutsideJar, 1);
      log.evidence.add(code.usage, 1);
      log.evidence.addHolder(code.holder, 1);
    }
    return log;
  }

  /** Enters adds that were made since the last round. */
  public void add(HotspotLog log, long adds) {
    log.unsampledAdds += adds;
    log.losses.timeline.add((System.nanoTime() - start) / 1_000_000_000, (double) adds, 0);
  }

  /** Says that several threads were making such adds for this long. */
  public void sideBySide(long nanos) {
    parallelism.sawWritersFor(nanos);
  }
}
