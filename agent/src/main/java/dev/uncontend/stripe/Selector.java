package dev.uncontend.stripe;

import dev.uncontend.bounded.LruMap;
import dev.uncontend.model.AtomicType;
import dev.uncontend.model.Obstacle.Kind;
import dev.uncontend.naming.NamedWord;
import dev.uncontend.runtime.Frames;
import dev.uncontend.runtime.Overrides;
import dev.uncontend.runtime.Word;
import dev.uncontend.stripe.ledger.Figures;
import dev.uncontend.stripe.ledger.Ledger;
import dev.uncontend.stripe.ledger.NameFinder;
import dev.uncontend.stripe.ledger.WordAccount;
import dev.uncontend.stripe.runtime.Collisions;
import dev.uncontend.stripe.runtime.NoStripeInstances;
import dev.uncontend.stripe.runtime.Sighting;
import dev.uncontend.stripe.runtime.StripeAllocator;
import dev.uncontend.stripe.runtime.StripeOutcome;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Turns sightings into stripes, or into a reason why there are none. The keeper's lock guards it.
 */
final class Selector implements Function<Sighting, Candidate> {
  private static final int MOST_CANDIDATES = 4096;

  private final boolean forced;
  private final FieldFilter filter;
  private final StripeAllocator allocator;
  private final SettleHooks settleHooks;
  private final Ledger ledger;
  private final NameFinder names;
  final CollisionPolicy policy = new CollisionPolicy();
  private final Map<Long, Candidate> candidates = new LruMap<>(MOST_CANDIDATES);

  /** The words that are due for a decision, each with the add that may be waiting for it. */
  private final Map<Candidate, List<Sighting>> undecided = new LinkedHashMap<>();

  private boolean canWalkStacks;

  Selector(StripingParts parts, NameFinder names) {
    this.forced = parts.forced;
    this.filter = parts.filter;
    this.allocator = parts.allocator;
    this.settleHooks = parts.settleHooks;
    this.ledger = parts.ledger;
    this.names = names;
  }

  /**
   * Takes in the collisions of one round. A striped add passes no hook, so a contended word gets
   * stripes only once a further collision has brought its stack.
   */
  void takeCollisions(List<Sighting> collisions, long now) {
    for (Sighting collision : collisions) {
      Word word = collision.word;
      if (isIntercepted(word)) {
        continue;
      }
      boolean contended =
          policy.collided(word.key(), AtomicType.of(word.atomicClass), collision.threadId, now);
      if (collision.frames != null || (contended && known(word) != null)) {
        propose(collision);
      } else if (contended && !ledger.hasBacklog()) {
        if (!canWalkStacks) {
          Frames.warmUp();
          canWalkStacks = true;
        }
        Collisions.wantStackOf(word);
      }
    }
    policy.endRound();
  }

  /** A mock or an override may return any value, which is then no sign of another thread. */
  private boolean isIntercepted(Word word) {
    return settleHooks.isChangedByAnotherTool(word.atomicClass)
        || (word.isOwn && word.type() != word.atomicClass && Overrides.changeAnAdd(word.type()));
  }

  /** Has the next {@link #decide} consider the word of a sighting. */
  void propose(Sighting sighting) {
    Candidate candidate = apply(sighting);
    undecided.putIfAbsent(candidate, new ArrayList<>());
    if (forced) {
      undecided.get(candidate).add(sighting);
    }
  }

  /** The candidate of a sighting, which must have a stack unless its word is known. */
  @Override
  public Candidate apply(Sighting sighting) {
    Candidate candidate = known(sighting.word);
    if (candidate == null) {
      WordAccount account = new WordAccount(sighting.word, Objects.requireNonNull(sighting.frames));
      candidate = new Candidate(sighting.word, account);
      candidates.put(sighting.word.key(), candidate);
      if (ledger.open(account) || filter.needsNames()) {
        names.request();
      }
    }
    return candidate;
  }

  private @Nullable Candidate known(Word word) {
    Candidate candidate = candidates.get(word.key());
    return candidate != null && candidate.isFor(word) ? candidate : null;
  }

  /** Stripes or refuses each proposed word, except those that are still waiting for a name. */
  void decide(long now) {
    boolean striped = false;
    Iterator<Map.Entry<Candidate, List<Sighting>>> each = undecided.entrySet().iterator();
    while (each.hasNext()) {
      Map.Entry<Candidate, List<Sighting>> next = each.next();
      if (!filter.needsNames() || next.getKey().account.named() != null) {
        striped |= stripe(next.getKey(), now);
        for (Sighting waiting : next.getValue()) {
          waiting.decided = true;
        }
        each.remove();
      }
    }
    if (striped && !forced) {
      allocator.openAll();
    }
  }

  /** Returns whether the word has a new counter, which has yet to be opened. */
  boolean stripe(Candidate candidate, long now) {
    Kind refusal = refusalOf(candidate, now);
    StripeOutcome outcome = StripeOutcome.UNAVAILABLE;
    if (refusal == Kind.NONE) {
      outcome = allocator.check(candidate.word);
      if (outcome == StripeOutcome.STRIPED) {
        AtomicType type = AtomicType.of(candidate.word.atomicClass);
        boolean wasArmed = settleHooks.isArmed(type);
        if (!wasArmed && !policy.justifiesArming(type)) {
          ledger.enter(candidate.account, Figures.leftAlone(Kind.NOT_CONTENDED_LONG_ENOUGH));
          return false;
        }
        outcome =
            settleHooks.arm(List.of(type))
                ? allocator.inflate(candidate.word, candidate)
                : StripeOutcome.FULL;
        if (!wasArmed && settleHooks.isArmed(type)) {
          policy.armed(System.nanoTime());
        }
      }
      refusal = obstacleOf(outcome);
    }
    if (refusal != Kind.NONE) {
      ledger.enter(candidate.account, Figures.leftAlone(refusal));
    }
    return outcome == StripeOutcome.STRIPED;
  }

  private Kind refusalOf(Candidate candidate, long now) {
    NamedWord named = candidate.account.named();
    Kind refusal = named == null ? Kind.NONE : filter.refusal(named);
    if (refusal == Kind.LISTED_BY_NOSTRIPE) {
      NoStripeInstances.protect(candidate.word.target());
    }
    return refusal == Kind.NONE && !forced ? candidate.backOff.reasonAt(now) : refusal;
  }

  private static Kind obstacleOf(StripeOutcome outcome) {
    switch (outcome) {
      case FULL:
        return Kind.CAP_REACHED;
      case CLONEABLE:
        return Kind.CLONEABLE;
      case NOT_ADMITTED:
        return Kind.RAW_ACCESS;
      case OVERRIDDEN:
        return Kind.OVERRIDDEN;
      case LISTED_BY_NOSTRIPE:
        return Kind.LISTED_BY_NOSTRIPE;
      default:
        return Kind.NONE;
    }
  }
}
