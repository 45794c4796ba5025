package dev.uncontend.adders;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SharedStripingTest {
  /** Stages collisions on one thread: its function updates the same cell before it returns. */
  private static final class Collider {
    final StripedLongAccumulator sum;
    long updates;
    int collisionsLeft;
    boolean interfering;

    Collider(int cores) {
      sum = new StripedLongAccumulator(this::addAfterInterfering, 0, cores);
    }

    void update(int collisions) {
      collisionsLeft = collisions;
      updates++;
      sum.accumulate(1);
      collisionsLeft = 0;
    }

    private long addAfterInterfering(long value, long x) {
      if (collisionsLeft > 0 && !interfering) {
        collisionsLeft--;
        interfering = true;
        updates++;
        sum.accumulate(1);
        interfering = false;
      }
      return value + x;
    }

    long cellCount() {
      return Arrays.stream(sum.leaveBase()).filter(Objects::nonNull).count();
    }
  }

  @Test
  void theFirstCollisionMakesOneCell() {
    Collider collider = new Collider(64);
    Threads.repeat(100, () -> collider.update(0));
    collider.update(1);
    assertThat(collider.cellCount()).isOne();
    assertThat(collider.sum.get()).isEqualTo(102);
  }

  @Test
  void singleCollisionsMoveAThreadButDoNotGrowTheTable() {
    Collider collider = new Collider(64);
    Threads.repeat(200, () -> collider.update(1));
    assertThat(collider.sum.leaveBase()).hasDimensions(2, 30);
    assertThat(collider.sum.get()).isEqualTo(collider.updates);
  }

  @ParameterizedTest
  @CsvSource({"1, 2", "2, 2", "6, 8", "64, 64"})
  void repeatedCollisionsDoubleTheTableUpToTheCores(int cores, int cells) {
    Collider collider = new Collider(cores);
    Threads.repeat(5000, () -> collider.update(3));
    assertThat(collider.sum.leaveBase().length).isEqualTo(cells);
    assertThat(collider.cellCount()).isEqualTo(cells);
    assertThat(collider.sum.getThenReset()).isEqualTo(collider.updates);
    assertThat(collider.sum.get()).isZero();
  }

  @Test
  void aFunctionThatThrowsChangesNothing() {
    StripedLongAccumulator sum = new StripedLongAccumulator(Math::addExact, 0);
    sum.leaveBase();
    sum.accumulate(Long.MAX_VALUE);
    assertThatThrownBy(() -> sum.accumulate(1)).isInstanceOf(ArithmeticException.class);
    assertThat(sum.get()).isEqualTo(Long.MAX_VALUE);
  }
}
