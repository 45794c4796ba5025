package dev.uncontend.stripe;

import dev.uncontend.config.Patterns;
import dev.uncontend.model.Obstacle.Kind;
import dev.uncontend.naming.Namer;
import dev.uncontend.runtime.AgentThread;
import dev.uncontend.stripe.ledger.Ledger;
import dev.uncontend.stripe.ledger.NameFinder;
import dev.uncontend.stripe.runtime.AddMailbox;
import dev.uncontend.stripe.runtime.Collisions;
import dev.uncontend.stripe.runtime.ForcedStriping;
import dev.uncontend.stripe.runtime.GlobalTable;
import dev.uncontend.stripe.runtime.ObservedAdd;
import dev.uncontend.stripe.runtime.StripeWarmUp;
import dev.uncontend.worker.Worker;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The one thread that makes, folds and drops stripes. In each round it lets adds detect collisions
 * for a moment, stripes the words that have collided often enough, and sweeps all stripes. It never
 * reads a class file or writes a report, so nothing slow can delay a counter's next fold.
 *
 * <p>Its monitor guards the selector and the sweeper, which reports and a trial also use.
 */
final class StripeController extends Worker {
  private static final long ROUND_NANOS = 20_000_000;

  /** For how much of each round adds detect collisions. */
  private static final long DETECTION_NANOS = 1_000_000;

  /** The length of a round while the {@link CollisionPolicy} asks for continuous detection. */
  private static final long SHORT_ROUND_NANOS = 5_000_000;

  final NameFinder names;
  final Selector selector;
  final Sweeper sweeper;

  /** Set while a trial has taken all stripes away. */
  volatile boolean paused;

  private final FieldFilter filter;
  private final Ledger ledger;

  /** Non-null only in force mode. */
  private final @Nullable ForcedStriping forced;

  /** The approved fields as of the previous sweep. */
  private Patterns approved;

  StripeController(
      Striping striping, int cores, Supplier<Namer> namers, Consumer<Throwable> onFailure) {
    super("uncontend-stripes", onFailure);
    boolean force = striping.options.force;
    this.filter = striping.filter;
    this.ledger = striping.ledger;
    this.approved = filter.approved();
    this.names = new NameFinder(ledger, namers, thread, onFailure);
    this.forced =
        force ? new ForcedStriping(striping.allocator, thread, filter.needsNames()) : null;
    this.selector = new Selector(striping, names);
    this.sweeper =
        new Sweeper(GlobalTable.TABLE, ledger, selector, force, cores, System.nanoTime());
  }

  synchronized void start() {
    pauseOrResumeForce();
    thread.start();
  }

  @Override
  protected void work() {
    try {
      long nextRoundAt = System.nanoTime() + ROUND_NANOS;
      for (boolean isFirst = true; awaitRound(nextRoundAt); isFirst = false) {
        if (isFirst) {
          StripeWarmUp.linkCollisions();
        }
        boolean continuously = isDetectingContinuously();
        nextRoundAt = System.nanoTime() + (continuously ? 0 : ROUND_NANOS);
        if (forced == null && !paused) {
          detectCollisionsFor(continuously ? SHORT_ROUND_NANOS : DETECTION_NANOS);
        }
        round();
      }
    } finally {
      Collisions.setDetecting(false);
      ForcedStriping.use(null);
    }
  }

  /**
   * Waits until the deadline, and returns false if striping has ended. The thread is unparked early
   * when a name has been found or an add is waiting, and then makes the decisions that are due.
   */
  private boolean awaitRound(long deadline) {
    while (deadline - System.nanoTime() > 0 && !hasEnded()) {
      AgentThread.park(deadline - System.nanoTime());
      if (deadline - System.nanoTime() > 0) {
        decide();
      }
    }
    return !hasEnded();
  }

  private synchronized boolean isDetectingContinuously() {
    return !paused && selector.policy.isDetectingContinuously(System.nanoTime());
  }

  private static void detectCollisionsFor(long nanos) {
    Collisions.setDetecting(true);
    AgentThread.parkUntil(System.nanoTime() + nanos);
    Collisions.setDetecting(false);
  }

  private synchronized void round() {
    if (forced == null) {
      selector.takeCollisions(AddMailbox.drain(), System.nanoTime());
    }
    AddMailbox.clear();
    decideAndSweep();
    pauseOrResumeForce();
  }

  private synchronized void decide() {
    if (forced != null) {
      for (ObservedAdd add : AddMailbox.drain()) {
        selector.propose(add);
      }
    }
    if (!hasEnded() && !paused) {
      selector.decide(System.nanoTime());
    }
  }

  /** A report calls this too, so that its figures are not a round behind. */
  synchronized void decideAndSweep() {
    decide();
    long now = System.nanoTime();
    Patterns latest = filter.approved();
    if (!latest.equals(approved)) {
      approved = latest;
      sweeper.keepOnly(latest, now);
    }
    sweeper.sweep(now, hasEnded());
  }

  /** In force mode, new words get no stripes during a back-off, or while too many lack a name. */
  private void pauseOrResumeForce() {
    if (forced != null) {
      boolean backingOff = sweeper.forceBackOff.reasonAt(System.nanoTime()) != Kind.NONE;
      ForcedStriping.use(hasEnded() || backingOff || ledger.hasBacklog() ? null : forced);
    }
  }
}
