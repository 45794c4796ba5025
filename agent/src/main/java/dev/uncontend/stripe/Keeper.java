package dev.uncontend.stripe;

import dev.uncontend.config.Patterns;
import dev.uncontend.naming.Namer;
import dev.uncontend.runtime.AgentThread;
import dev.uncontend.stripe.ledger.Ledger;
import dev.uncontend.stripe.ledger.NameFinder;
import dev.uncontend.stripe.runtime.Collisions;
import dev.uncontend.stripe.runtime.ForcedStriping;
import dev.uncontend.stripe.runtime.GlobalTable;
import dev.uncontend.stripe.runtime.Sighting;
import dev.uncontend.stripe.runtime.Sightings;
import dev.uncontend.stripe.runtime.StripeWarmUp;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The one thread that decides, folds and drops. In each round it lets adds listen for collisions,
 * stripes what has collided enough, and sweeps all stripes. It never reads a class file or writes a
 * report, so nothing slow stands between a counter and its next fold.
 *
 * <p>Its monitor guards the selector and the sweeper, which a report and a trial also use.
 */
final class Keeper implements Runnable {
  private static final long ROUND_NANOS = 20_000_000;
  private static final long LISTENING_NANOS = 1_000_000;

  /** While the policy is searching, a round is this short, and adds listen for all of it. */
  private static final long SEARCH_ROUND_NANOS = 5_000_000;

  final Thread thread = new AgentThread("uncontend-stripes", this);
  final NameFinder names;
  final Selector selector;
  final Sweeper sweeper;

  /** Set while a trial has taken all stripes away. */
  volatile boolean paused;

  private final FieldFilter filter;
  private final Ledger ledger;
  private final Consumer<Throwable> onFailure;

  // These two are non-null only in force mode.
  private final @Nullable ForceThrottle throttle;
  private final @Nullable ForcedStriping forced;

  private Patterns approved;
  private volatile boolean ended;

  Keeper(StripingParts parts, Supplier<Namer> namers, Consumer<Throwable> onFailure) {
    long now = System.nanoTime();
    this.filter = parts.filter;
    this.ledger = parts.ledger;
    this.onFailure = onFailure;
    this.approved = filter.approved();
    this.names = new NameFinder(ledger, namers, thread, onFailure);
    this.throttle = parts.forced ? new ForceThrottle(now) : null;
    this.forced =
        parts.forced ? new ForcedStriping(parts.allocator, thread, filter.needsNames()) : null;
    this.selector = new Selector(parts, names);
    this.sweeper = new Sweeper(GlobalTable.TABLE, ledger, selector, throttle, parts.cores, now);
  }

  void start() {
    steerForce();
    thread.start();
  }

  @Override
  public void run() {
    try {
      long roundEndsAt = System.nanoTime() + ROUND_NANOS;
      for (boolean linked = false; awaitNextRound(roundEndsAt); linked = true) {
        if (!linked) {
          StripeWarmUp.linkCollisions();
        }
        boolean searching = isSearching();
        roundEndsAt = System.nanoTime() + (searching ? 0 : ROUND_NANOS);
        if (forced == null && !paused) {
          Collisions.setListening(true);
          AgentThread.parkUntil(
              System.nanoTime() + (searching ? SEARCH_ROUND_NANOS : LISTENING_NANOS));
          Collisions.setListening(false);
        }
        round();
      }
    } catch (Throwable failure) {
      onFailure.accept(failure);
    } finally {
      Collisions.setListening(false);
      ForcedStriping.use(null);
    }
  }

  /**
   * It is woken meanwhile when a name has been found, or an add is waiting. Returns false at the
   * end.
   */
  private boolean awaitNextRound(long deadline) {
    for (long left = deadline - System.nanoTime();
        left > 0 && !ended;
        left = deadline - System.nanoTime()) {
      AgentThread.park(left);
      if (deadline - System.nanoTime() > 0) {
        decide();
      }
    }
    return !ended;
  }

  private synchronized boolean isSearching() {
    return !paused && selector.policy.isSearching(System.nanoTime());
  }

  private synchronized void round() {
    if (forced == null) {
      List<Sighting> collisions = new ArrayList<>();
      Sightings.drainTo(collisions);
      selector.takeCollisions(collisions, System.nanoTime());
    }
    Sightings.clear();
    decide();
    sweep();
    steerForce();
  }

  private synchronized void decide() {
    if (forced != null) {
      List<Sighting> sightings = new ArrayList<>();
      Sightings.drainTo(sightings);
      for (Sighting sighting : sightings) {
        selector.propose(sighting);
      }
    }
    if (!ended && !paused) {
      selector.decide(System.nanoTime());
    }
  }

  /** Also for a report, which should not be a round behind. */
  synchronized void catchUp() {
    decide();
    sweep();
  }

  private void sweep() {
    long now = System.nanoTime();
    Patterns latest = filter.approved();
    if (!latest.equals(approved)) {
      approved = latest;
      sweeper.keepOnly(latest, now);
    }
    sweeper.sweep(now, ended);
  }

  private void steerForce() {
    if (throttle != null) {
      boolean forcing = !ended && !throttle.isResting(System.nanoTime()) && !ledger.hasBacklog();
      ForcedStriping.use(forcing ? forced : null);
    }
  }

  /** Any thread may call it, and it waits for none. */
  void end() {
    ended = true;
    names.end();
    LockSupport.unpark(thread);
  }
}
