package dev.uncontend.profile.collect;

import dev.uncontend.model.Obstacle;
import dev.uncontend.model.Use;
import dev.uncontend.model.WordType;
import dev.uncontend.naming.FieldName;
import dev.uncontend.naming.NamedWord;
import dev.uncontend.profile.explain.Explainer;
import dev.uncontend.profile.explain.Explanation;
import dev.uncontend.profile.machine.Parallelism;
import dev.uncontend.runtime.Word;
import java.lang.StackWalker.StackFrame;
import java.util.Map;

/**
 * Takes in adds that went round the JDK's methods, and so were counted by someone else. Any thread
 * may call it.
 */
public final class UnsampledAdds {
  private final Object collector;
  private final HotspotTable hotspots;
  private final Explainer explainer;
  private final long start;
  private final Parallelism parallelism;

  /** The collector's monitor guards the other arguments. */
  UnsampledAdds(
      Object collector,
      HotspotTable hotspots,
      Explainer explainer,
      long start,
      Parallelism parallelism) {
    this.collector = collector;
    this.hotspots = hotspots;
    this.explainer = explainer;
    this.start = start;
    this.parallelism = parallelism;
  }

  /** Enters the site of such an add, which may be the only one of its field that is ever seen. */
  public void enterSite(NamedWord named, Word word, StackFrame[] frames) {
    synchronized (collector) {
      HotspotLog log = hotspots.of(named.field, named.type);
      Explanation code = explainer.explain(word, named.field, frames);
      log.sites
          .siteAt(named.site, Use.ADD, Obstacle.NONE)
          .callers
          .add(named.caller, code.origin, 1);
      log.evidence.add(code.path, 1);
      explainer.namer.release();
    }
  }

  /**
   * Enters the adds that were made since the last call.
   *
   * @param byIndex the adds to each element of an array, or all adds under any one index
   * @param contended whether they are known to have collided
   */
  public void enterAdds(
      FieldName field, WordType type, Map<Integer, Long> byIndex, boolean contended) {
    synchronized (collector) {
      HotspotLog log = hotspots.of(field, type);
      for (Map.Entry<Integer, Long> adds : byIndex.entrySet()) {
        log.unsampledAdds += adds.getValue();
        log.losses.timeline.add(
            (System.nanoTime() - start) / 1_000_000_000, (double) adds.getValue(), 0);
        if (type.isArray) {
          log.addUnsampledElement(adds.getKey(), adds.getValue());
        }
      }
      log.collided |= contended;
    }
  }

  /** Says that several threads were making such adds for this long. */
  public void enterSideBySide(long nanos) {
    synchronized (collector) {
      parallelism.sawWritersFor(nanos);
    }
  }
}
