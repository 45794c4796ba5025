package dev.uncontend.stripe;

import dev.uncontend.config.Options;
import dev.uncontend.stripe.ledger.Ledger;
import dev.uncontend.stripe.rewrite.Rewriting;
import dev.uncontend.stripe.runtime.GlobalTable;
import dev.uncontend.stripe.runtime.StripeAllocator;
import java.lang.instrument.Instrumentation;
import java.util.function.Consumer;

/** What the keeper, a trial and the session's calls all work with. Making it changes nothing. */
final class StripingParts {
  final boolean forced;
  final int cores;
  final FieldFilter filter;
  final Ledger ledger;
  final Rewriting rewriting;
  final StripeAllocator allocator;
  final SettleHooks settleHooks;

  StripingParts(
      Instrumentation instrumentation, Options options, int cores, Consumer<Throwable> onFailure) {
    this.forced = options.force;
    this.cores = cores;
    this.filter = new FieldFilter(options);
    this.ledger = new Ledger(options.profiles);
    this.rewriting = new Rewriting(instrumentation, options);
    this.allocator = new StripeAllocator(GlobalTable.TABLE, rewriting.gate(), cores, forced);
    this.settleHooks = new SettleHooks(instrumentation, rewriting, onFailure);
  }
}
