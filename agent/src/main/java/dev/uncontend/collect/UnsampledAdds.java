package dev.uncontend.collect;

import dev.uncontend.model.AtomicMethod;
import dev.uncontend.model.Obstacle;
import dev.uncontend.model.Use;
import dev.uncontend.naming.CallStack;
import dev.uncontend.naming.Namer;
import dev.uncontend.runtime.Word;
import dev.uncontend.usage.Usages;
import java.lang.StackWalker.StackFrame;

/** Takes in adds that went round the JDK's methods, and so were counted by someone else. */
public final class UnsampledAdds {
  private final HotspotTable hotspots;
  private final Namer namer;
  private final Usages usages;
  private final Slices slices;
  private final Parallelism parallelism;

  UnsampledAdds(
      HotspotTable hotspots, Namer namer, Usages usages, Slices slices, Parallelism parallelism) {
    this.hotspots = hotspots;
    this.namer = namer;
    this.usages = usages;
    this.slices = slices;
    this.parallelism = parallelism;
  }

  /** The log of the word that the write with this stack was made on. */
  public HotspotLog logOf(Word word, StackFrame[] frames) {
    CallStack stack = new CallStack(frames);
    HotspotLog log = hotspots.of(word, stack);
    if (stack.kind() == AtomicMethod.ADD) {
      // Under "force" this may be the only add that is ever seen.
      log.sites
          .siteAt(namer.site(stack), Use.ADD, Obstacle.NONE)
          .callers
          .add(namer.callerOutsideJar(stack), 1);
      log.evidence.add(usages.of(stack, true), 1);
      log.evidence.addHolder(hotspots.names.holderOf(word, stack, log.field), 1);
    }
    return log;
  }

  /** Enters adds that were made since the last round. */
  public void add(HotspotLog log, long adds) {
    log.unsampledAdds += adds;
    slices.at(System.nanoTime(), log.losses).unsampled += (double) adds;
  }

  /** Says that several threads were making such adds for this long. */
  public void sideBySide(long nanos) {
    parallelism.sawWritersFor(nanos);
  }
}
