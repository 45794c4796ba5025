package dev.uncontend.profile.explain.usage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.analysis.Roles;
import dev.uncontend.model.Clue;
import dev.uncontend.model.Role;
import dev.uncontend.naming.CallStack;
import dev.uncontend.naming.KnownClasses;
import dev.uncontend.naming.Namer;
import java.lang.StackWalker.StackFrame;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLongArray;
import org.junit.jupiter.api.Test;

/**
 * Each test writes a field of its own. Its first add only hands over a stack, from which the clues
 * of all the writes to that field are read.
 */
class WriteTest {
  private final Spy retained = new Spy();
  private final Spy released = new Spy();
  private final Spy permits = new Spy();
  private final Spy bounded = new Spy();
  private final Spy ignored = new Spy();
  private final Spy forced = new Spy();
  private final Spy locked = new Spy();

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

    /** The role that the writes give, less the add of 2 that handed over the stack. */
    Role role() {
      Usage usage =
          new Usages(new Namer(new KnownClasses(List.of(WriteTest.class))))
              .of(new CallStack(frames), true);
      Set<Clue> clues = EnumSet.copyOf(usage.nearbyClues);
      clues.remove(Clue.ADDS_MORE);
      return new Roles(clues, clues).role(true);
    }
  }

  @Test
  void aLoopThatOnlyTestsForZeroBeforeItAddsMakesAReferenceCount() {
    retained.addAndGet(0, 2);
    long count = retained.get(0);
    if (count > 0
        && retained.compareAndSet(0, count, count + 1)
        && retained.decrementAndGet(0) < 0) {
      throw new IllegalStateException("released twice");
    }

    assertThat(retained.role()).isEqualTo(Role.REFCOUNT);
  }

  @Test
  void aReleaseThatAsksWhetherAnyUserIsLeftMakesAReferenceCount() {
    released.addAndGet(0, 2);
    released.incrementAndGet(0);
    if (released.decrementAndGet(0) <= 0) {
      Thread.onSpinWait();
    }

    assertThat(released.role()).isEqualTo(Role.REFCOUNT);
  }

  @Test
  void permitsThatAreCountedDownToZeroMakeALimit() {
    permits.addAndGet(0, 2);
    if (permits.decrementAndGet(0) < 0) {
      permits.incrementAndGet(0);
    }

    assertThat(permits.role()).isEqualTo(Role.LIMIT);
  }

  @Test
  void aLoopThatAlsoTestsABoundMakesALimit() {
    bounded.addAndGet(0, 2);
    long count = bounded.get(0);
    if (count < 50 && count >= 0 && bounded.compareAndSet(0, count, count + 1)) {
      bounded.decrementAndGet(0);
    }

    assertThat(bounded.role()).isEqualTo(Role.LIMIT);
  }

  @Test
  void aCompareAndSetWhoseResultIsIgnoredMakesAStamp() {
    ignored.addAndGet(0, 2);
    ignored.compareAndSet(0, 0, 1);
    ignored.set(0, 0);

    assertThat(ignored.role()).isEqualTo(Role.STAMP);
  }

  @Test
  void aCompareAndSetThatFallsBackToASetOfTheSameValueMakesAStamp() {
    forced.addAndGet(0, 2);
    if (!forced.compareAndSet(0, 0, 1)) {
      forced.set(0, 1);
    }
    forced.compareAndSet(0, 1, 0);

    assertThat(forced.role()).isEqualTo(Role.STAMP);
  }

  @Test
  void aSpinLockStaysALockThoughMostAttemptsFail() {
    locked.addAndGet(0, 2);
    while (!locked.compareAndSet(0, 0, 1)) {
      Thread.onSpinWait();
    }
    locked.set(0, 0);

    assertThat(locked.role()).isEqualTo(Role.LOCK);
  }
}
