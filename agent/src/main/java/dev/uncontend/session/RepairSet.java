package dev.uncontend.session;

import dev.uncontend.profile.volatiles.VolatileWrites;
import dev.uncontend.repair.Policy;
import dev.uncontend.repair.Repair;
import dev.uncontend.repair.RepairContext;
import dev.uncontend.repair.RepairReporter;
import dev.uncontend.repair.Repairs;
import dev.uncontend.repair.shortcut.ShortcutRepair;
import dev.uncontend.repair.skip.Skipping;
import dev.uncontend.repair.stripe.Striping;
import dev.uncontend.repair.stripe.rewrite.Rewriting;
import dev.uncontend.repair.stripe.runtime.NoStripeInstances;
import dev.uncontend.repair.trial.Trial;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Lists the repairs. Each is one line here and one folder under {@code repair}. */
final class RepairSet implements Consumer<Object> {
  final Repairs all;
  final RepairReporter reporter;
  final Rewriting rewriting;
  final Policy policy;

  RepairSet(RepairContext context, @Nullable VolatileWrites volatiles) {
    Striping striping = new Striping(context);
    List<Repair> repairs = new ArrayList<>(List.of(striping));
    repairs.add(new ShortcutRepair(context, striping));
    Skipping skipping = new Skipping(context, volatiles);
    repairs.add(skipping);
    if (context.options.trial) {
      repairs.add(new Trial(context, List.of(striping.newSwitch(), skipping)));
    }
    policy = context.policy;
    all = new Repairs(context, repairs);
    reporter = new RepairReporter(context, this);
    rewriting = striping.rewriting;
  }

  /** Takes an instance that {@code nostripe} lists. */
  @Override
  public void accept(Object instance) {
    NoStripeInstances.protect(instance);
  }
}
