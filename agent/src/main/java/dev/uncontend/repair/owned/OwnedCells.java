package dev.uncontend.repair.owned;

import dev.uncontend.model.Barriers;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Report;
import dev.uncontend.repair.Repair;
import dev.uncontend.repair.RepairContext;
import dev.uncontend.repair.owned.runtime.Barrier;
import dev.uncontend.repair.owned.runtime.OwnedTier;
import dev.uncontend.repair.owned.runtime.Ownership;
import dev.uncontend.repair.owned.runtime.SafepointBarrier;
import dev.uncontend.repair.stripe.Striping;
import org.jspecify.annotations.Nullable;

/** The repair behind {@code owned=auto}: it gives seldom read counters a cell for each thread. */
public final class OwnedCells implements Repair {
  private static final int SLOT_COUNT = 1 << 15;

  private final RepairContext context;
  private final Striping striping;
  private volatile @Nullable Ownership ownership;

  /** Where the barrier is not trusted, in words that follow "no barrier is trusted"; else empty. */
  private volatile String doubt = "";

  public OwnedCells(RepairContext context, Striping striping) {
    this.context = context;
    this.striping = striping;
  }

  /** Before striping begins, since {@code force} makes counters from then on. */
  @Override
  public void install() {
    doubt = context.options.owned ? BarrierTrust.doubtAboutThisJvm() : "";
    if (!context.options.owned || !doubt.isEmpty()) {
      return;
    }
    try {
      Barrier barrier = SafepointBarrier.get();
      OwnedTier.linkEverything();
      Ownership cells = new Ownership(SLOT_COUNT);
      cells.begin(barrier);
      OwnedTier tier = new OwnedTier(cells);
      striping.addTier(tier, new CellOffers(cells, tier, context.policy.forced, System.nanoTime()));
      ownership = cells;
    } catch (ReflectiveOperationException | SecurityException unavailable) {
      doubt = "here (" + unavailable + ")";
    } catch (IllegalStateException unproven) {
      doubt = "here (" + unproven.getMessage() + ")";
    }
  }

  @Override
  public void describe(Report.Builder report) {
    Ownership cells = ownership;
    if (cells != null) {
      report.barriers =
          new Barriers(cells.barriers(), cells.barrierNanos(), cells.longestBarrierNanos());
    }
    boolean anyStriped = false;
    for (Hotspot hotspot : report.hotspots) {
      anyStriped |= hotspot.striping != null;
    }
    if (anyStriped && !doubt.isEmpty()) {
      report.notes.add("counters had shared cells only, because no barrier is trusted " + doubt);
    }
  }

  /** One barrier for all counters, which is charged to none of their reads. */
  @Override
  public void halt() {
    Ownership cells = ownership;
    if (cells != null) {
      cells.close();
    }
  }
}
