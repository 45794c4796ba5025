package dev.uncontend.collect;

import dev.uncontend.model.Use;
import dev.uncontend.naming.CallStack;
import dev.uncontend.naming.Namer;
import java.lang.StackWalker.StackFrame;

/** Takes in adds that went round the JDK's methods, and so were counted by someone else. */
public final class UnsampledAdds {
  private final HotspotTable hotspots;
  private final Namer namer;
  private final Slices slices;
  private final Parallelism parallelism;

  UnsampledAdds(HotspotTable hotspots, Namer namer, Slices slices, Parallelism parallelism) {
    this.hotspots = hotspots;
    this.namer = namer;
    this.slices = slices;
    this.parallelism = parallelism;
  }

  /** The log of the field that the add with this stack was made on. */
  public HotspotLog logOf(Object atomic, StackFrame[] frames) {
    CallStack stack = new CallStack(frames);
    HotspotLog log = hotspots.of(atomic, stack);
    log.sites.siteAt(namer.site(stack), Use.ADD, true);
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
