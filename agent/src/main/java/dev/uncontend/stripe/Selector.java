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
import dev.uncontend.stripe.runtime.Collisions;
import dev.uncontend.stripe.runtime.NoStripeInstances;
import dev.uncontend.stripe.runtime.ObservedAdd;
import dev.uncontend.stripe.runtime.StripeAllocator;
import dev.uncontend.stripe.runtime.StripeOutcome;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Decides for each observed word whether it gets stripes, and makes them or records why not. The
 * controller's lock guards it.
 */
final class Selector {
  private static final int MAX_CANDIDATES = 4096;

  private final boolean forced;
  private final FieldFilter filter;
  private final StripeAllocator allocator;
  private final SettleHooks settleHooks;
  private final Ledger ledger;
  private final NameFinder names;
  final CollisionPolicy policy = new CollisionPolicy();
  private final Map<Long, Candidate> candidates = new LruMap<>(MAX_CANDIDATES);

  /**
   * The words that await a decision. Under {@code force}, each comes with the adds whose threads
   * are waiting for it.
   */
  private final Map<Candidate, List<ObservedAdd>> undecided = new LinkedHashMap<>();

  private boolean canWalkStacks;

  Selector(Striping striping, NameFinder names) {
    this.forced = striping.options.force;
    this.filter = striping.filter;
    this.allocator = striping.allocator;
    this.settleHooks = striping.settleHooks;
    this.ledger = striping.ledger;
    this.names = names;
  }

  /**
   * Processes the collisions of one round. A word is named from a stack, and a striped add takes
   * none. So a contended word gets stripes only after a further collision has recorded its stack.
   */
  void takeCollisions(List<ObservedAdd> collisions, long now) {
    for (ObservedAdd collision : collisions) {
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
        Collisions.requestStackOf(word);
      }
    }
    policy.endRound();
  }

  /**
   * Whether a mock or an override may handle the add. It can return any value, so an unexpected
   * result does not show a collision.
   */
  private boolean isIntercepted(Word word) {
    return settleHooks.isChangedByAnotherTool(word.atomicClass)
        || (word.isOwn && word.type() != word.atomicClass && Overrides.changeAnAdd(word.type()));
  }

  /** Queues the word of an add for the next {@link #decide}. */
  void propose(ObservedAdd observed) {
    Candidate candidate = candidateOf(observed);
    undecided.putIfAbsent(candidate, new ArrayList<>());
    if (forced) {
      undecided.get(candidate).add(observed);
    }
  }

  /** Finds or creates the candidate for an add. If its word is new, the add must have a stack. */
  Candidate candidateOf(ObservedAdd observed) {
    Candidate candidate = known(observed.word);
    if (candidate == null) {
      candidate = new Candidate(observed.word, Objects.requireNonNull(observed.frames));
      candidates.put(observed.word.key(), candidate);
      if (ledger.open(candidate) || filter.needsNames()) {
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
    Iterator<Map.Entry<Candidate, List<ObservedAdd>>> each = undecided.entrySet().iterator();
    while (each.hasNext()) {
      Map.Entry<Candidate, List<ObservedAdd>> next = each.next();
      if (!filter.needsNames() || next.getKey().named() != null) {
        striped |= stripe(next.getKey(), now);
        for (ObservedAdd waiting : next.getValue()) {
          waiting.decided = true;
        }
        each.remove();
      }
    }
    if (striped && !forced) {
      allocator.openAll();
    }
  }

  /** Tries to stripe a word. If it returns true, the caller must still open the new counter. */
  boolean stripe(Candidate candidate, long now) {
    Kind refusal = refusalOf(candidate, now);
    if (refusal != Kind.NONE) {
      return leaveAlone(candidate, refusal);
    }
    StripeOutcome outcome = allocator.check(candidate.word);
    if (outcome != StripeOutcome.STRIPED) {
      return leaveAlone(candidate, obstacleOf(outcome));
    }
    AtomicType type = AtomicType.of(candidate.word.atomicClass);
    if (!settleHooks.isInstalledFor(type)) {
      if (!policy.justifiesHooks(type)) {
        return leaveAlone(candidate, Kind.NOT_CONTENDED_LONG_ENOUGH);
      }
      if (!settleHooks.installFor(List.of(type))) {
        return leaveAlone(candidate, Kind.CAP_REACHED);
      }
      policy.hooksInstalled(System.nanoTime());
    }
    outcome = allocator.inflate(candidate.word, candidate);
    return outcome == StripeOutcome.STRIPED || leaveAlone(candidate, obstacleOf(outcome));
  }

  /** Records why the word gets no stripes, if there is a reason to report, and returns false. */
  private boolean leaveAlone(Candidate candidate, Kind reason) {
    if (reason != Kind.NONE) {
      ledger.record(candidate, Figures.leftAlone(reason));
    }
    return false;
  }

  private Kind refusalOf(Candidate candidate, long now) {
    NamedWord named = candidate.named();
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
