package dev.uncontend.profile.explain.usage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.analysis.Roles;
import dev.uncontend.model.Clue;
import dev.uncontend.model.Obstacle;
import dev.uncontend.model.Role;
import dev.uncontend.model.Use;
import dev.uncontend.naming.CallStack;
import dev.uncontend.naming.KnownClasses;
import dev.uncontend.naming.Namer;
import java.lang.StackWalker.StackFrame;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLongArray;
import org.junit.jupiter.api.Test;

/**
 * Reads the code of this very class. Its array hands over the stack of each add, as a hook would.
 */
class UsagesTest {
  private final Spy counts = new Spy();
  private final long[] slots = new long[4];
  private long sink;

  private static final class Spy extends AtomicLongArray {
    StackFrame[] frames;

    Spy() {
      super(1);
    }

    @Override
    public long addAndGet(int index, long delta) {
      frames =
          StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
              .walk(stack -> stack.toArray(StackFrame[]::new));
      return delta;
    }
  }

  private Usage usage() {
    return new Usages(new Namer(new KnownClasses(List.of(UsagesTest.class))))
        .of(new CallStack(counts.frames), true);
  }

  private Role role(Clue... ofOtherSites) {
    Usage usage = usage();
    Set<Clue> hot = new HashSet<>(usage.clues);
    hot.addAll(List.of(ofOtherSites));
    return new Roles(hot, hot).role(false);
  }

  private long forward() {
    return counts.addAndGet(0, 1);
  }

  private Long forwardTwice() {
    return forward();
  }

  private synchronized long locked() {
    return counts.addAndGet(0, 1);
  }

  private long branching(boolean wanted) {
    return wanted ? counts.addAndGet(0, 1) : 0;
  }

  @Test
  void anAddThatItsOwnSiteDropsIsACounter() {
    counts.addAndGet(0, 1);

    assertThat(usage().use).isEqualTo(Use.ADD);
    assertThat(usage().obstacle.exists()).isFalse();
    assertThat(role()).isEqualTo(Role.COUNTER);
  }

  @Test
  void aResultThatIsOnlyReturnedIsFollowedToTheCallerThatDropsIt() {
    forwardTwice();

    assertThat(usage().use).isEqualTo(Use.ADD);
    assertThat(usage().obstacle.kind).isEqualTo(Obstacle.Kind.RESULT_RETURNED);
    assertThat(usage().obstacle.site.method).isEqualTo("forward");
  }

  @Test
  void aMethodThatLocksOrBranchesIsNamedAsTheObstacle() {
    locked();
    assertThat(usage().obstacle.kind).isEqualTo(Obstacle.Kind.RESULT_RETURNED);
    assertThat(usage().obstacle.site.method).isEqualTo("locked");

    branching(true);
    assertThat(usage().obstacle.site.method).isEqualTo("branching");
  }

  @Test
  void aResultThatIsKeptMakesASequence() {
    sink = forward();

    assertThat(usage().use).isEqualTo(Use.ADD_AND_USE);

    assertThat(role()).isEqualTo(Role.SEQUENCE);
  }

  @Test
  void oneThatPicksAnElementMakesACursor() {
    sink = slots[(int) (forward() % slots.length)];

    assertThat(role()).isEqualTo(Role.CURSOR);
  }

  @Test
  void aDecrementThatIsTestedForZeroBesideIncrementsMakesAReferenceCount() {
    if (counts.addAndGet(0, -1) == 0) {
      sink++;
    }

    assertThat(role(Clue.ADDS_ONE)).isEqualTo(Role.REFCOUNT);
  }

  @Test
  void anIncrementThatIsTestedAgainstABoundMakesALimit() {
    if (counts.addAndGet(0, 1) > sink + 100) {
      throw new IllegalStateException("over the quota");
    }

    assertThat(role()).isEqualTo(Role.LIMIT);
  }

  @Test
  void aBoundThatOnlyChoosesBetweenTwoKindsOfWorkMakesNoLimit() {
    if (counts.addAndGet(0, 1) > sink + 100) {
      Thread.onSpinWait();
    } else {
      Thread.yield();
    }

    assertThat(role()).isEqualTo(Role.UNKNOWN);
  }
}
