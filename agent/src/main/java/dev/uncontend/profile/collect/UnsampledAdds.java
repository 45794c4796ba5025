package dev.uncontend.profile.collect;

import dev.uncontend.model.Use;
import dev.uncontend.model.WordType;
import dev.uncontend.naming.FieldName;
import dev.uncontend.naming.NamedWord;
import dev.uncontend.profile.explain.Explanation;
import dev.uncontend.runtime.Word;
import java.lang.StackWalker.StackFrame;
import java.util.Map;

/**
 * Receives the adds that went to stripes. They bypass the JDK's methods, so no sample sees them,
 * and striping counts them. Any thread may call these methods.
 */
public final class UnsampledAdds {
  private final Collector collector;

  UnsampledAdds(Collector collector) {
    this.collector = collector;
  }

  /** Records the site of such an add, which may be the only site of its field that is ever seen. */
  public void recordSite(NamedWord named, Word word, StackFrame[] frames) {
    synchronized (collector) {
      HotspotLog log = collector.hotspots.ofWritten(named.field, named.type);
      Explanation code = collector.explainer.explain(word, named.field, frames);
      log.sites.addUncounted(named.site, Use.ADD, 1).addCallers(named.caller, code.origin, 1);
      log.evidence.add(code.path, 1);
      collector.explainer.namer.release();
    }
  }

  /**
   * Records the adds that were made since the last call.
   *
   * @param byIndex the adds to each element of an array, or all adds under any one index
   * @param contended whether they are known to have collided
   */
  public void recordAdds(
      FieldName field, WordType type, Map<Integer, Long> byIndex, boolean contended) {
    synchronized (collector) {
      HotspotLog log = collector.hotspots.ofWritten(field, type);
      long sinceStart = System.nanoTime() - collector.stopwatch.start;
      for (Map.Entry<Integer, Long> adds : byIndex.entrySet()) {
        log.sites.unsampledAdds += adds.getValue();
        log.losses.timeline.add(sinceStart, (double) adds.getValue(), 0, 0);
        log.elements.add(type.isArray ? adds.getKey() : null, (double) adds.getValue());
      }
      log.collided |= contended;
    }
  }

  /** Records that several threads were making such adds in parallel for this long. */
  public void recordParallelTime(long nanos) {
    synchronized (collector) {
      collector.parallelism.addUnsampled(nanos);
    }
  }
}
