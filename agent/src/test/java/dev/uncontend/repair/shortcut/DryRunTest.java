package dev.uncontend.repair.shortcut;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.uncontend.bytecode.ClassFiles;
import dev.uncontend.repair.shortcut.runtime.Shortcut;
import dev.uncontend.repair.stripe.runtime.GlobalTable;
import dev.uncontend.repair.stripe.runtime.StripeAllocator;
import dev.uncontend.repair.stripe.runtime.StripedCounter;
import dev.uncontend.repair.stripe.runtime.Workbench;
import dev.uncontend.runtime.JdkInternals;
import java.lang.StackWalker.StackFrame;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Makes shortcuts of this class's methods, and runs them on real stripes. No hook is woven here.
 */
class DryRunTest {
  private final StripeAllocator allocator =
      new StripeAllocator(GlobalTable.TABLE, new Workbench(1, true), 1, true);
  private final Stats stats = new Stats();

  static class Stats {
    AtomicLong count = new AtomicLong();
    final AtomicIntegerArray buckets = new AtomicIntegerArray(2);
    Stats inner = this;
    long calls;

    long hit() {
      return count.incrementAndGet();
    }

    Long boxed(int bytes) {
      return inner.count.addAndGet(-bytes);
    }

    int bucket(int index, long delta) {
      return buckets.getAndAdd(index, (int) delta);
    }

    long innerLast() {
      AtomicLong first = count;
      Stats once = inner;
      return once.inner.addTo(first);
    }

    long addTo(AtomicLong counter) {
      return counter.incrementAndGet();
    }

    long delegating() {
      return inner.hit();
    }

    synchronized long locked() {
      return hit();
    }

    long branching() {
      return count == null ? 0 : hit();
    }

    long storing() {
      calls++;
      return hit();
    }

    long twice() {
      return count.addAndGet(hit());
    }

    long reading() {
      return count.get();
    }

    long recursing() {
      return recursing();
    }
  }

  static final class Overriding extends Stats {
    @Override
    long hit() {
      return 0;
    }
  }

  @BeforeEach
  void stripe() {
    allocator.inflate(stats.count, stats.count, StripedCounter.NO_INDEX, new StackFrame[0], "");
    allocator.inflate(stats.buckets, stats.buckets, 1, new StackFrame[0], "");
  }

  @AfterEach
  void fold() {
    allocator.close();
    GlobalTable.TABLE.counters().forEach(GlobalTable.TABLE::remove);
  }

  private Shortcut of(String name, String descriptor) throws NoShortcut {
    return written(name, descriptor).define();
  }

  private ShortcutWriter written(String name, String descriptor) throws NoShortcut {
    MethodInsnNode call =
        new MethodInsnNode(
            Opcodes.INVOKEVIRTUAL, Type.getInternalName(Stats.class), name, descriptor);
    return new DryRun(ClassFiles::of).of(new DroppedCall(0, call), stats, null);
  }

  @Test
  void aShortcutMakesTheAddThatItsMethodWould() throws NoShortcut {
    assertThat(of("hit", "()J").tryAdd(stats, null, 0, 0, 0)).isTrue();
    assertThat(of("boxed", "(I)Ljava/lang/Long;").tryAdd(stats, null, Integer.MIN_VALUE, 0, 0))
        .isTrue();
    assertThat(of("bucket", "(IJ)I").tryAdd(stats, null, 1, (1L << 40) + 7, 0)).isTrue();
    assertThat(stats.count).as("before the fold").hasValue(0);
    fold();

    assertThat(stats.count).hasValue(1L + Integer.MIN_VALUE);
    assertThat(stats.buckets).containsExactly(0, 7);
  }

  @Test
  void wheneverAnythingDiffersTheRealCallIsLeftToBeMade() throws NoShortcut {
    Shortcut delegating = of("delegating", "()J");
    Overriding other = new Overriding();
    other.count = stats.count;

    assertThat(delegating.tryAdd(null, null, 0, 0, 0)).as("no receiver").isFalse();
    assertThat(delegating.tryAdd(new Stats(), null, 0, 0, 0)).as("no stripes").isFalse();
    assertThat(of("bucket", "(IJ)I").tryAdd(stats, null, -1, 1, 0)).as("a bad index").isFalse();
    stats.inner = other;
    assertThat(delegating.tryAdd(stats, null, 0, 0, 0)).as("an override").isFalse();
    stats.inner = null;
    assertThat(delegating.tryAdd(stats, null, 0, 0, 0)).as("a null on the way").isFalse();
    fold();
    assertThat(stats.count).hasValue(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"locked", "branching", "storing", "twice", "reading", "recursing"})
  void aMethodThatDoesAnythingElseHasNone(String name) {
    assertThatThrownBy(() -> of(name, "()J")).isInstanceOf(NoShortcut.class);
  }

  @Test
  void shortcutsOfOneShapeShareTheirClass() throws NoShortcut {
    assertThat(of("hit", "()J").isSameAs(of("hit", "()J"))).isTrue();
    assertThat(of("hit", "()J").isSameAs(of("delegating", "()J"))).isFalse();
  }

  /** Another thread may change a field between two reads. */
  @Test
  void itReadsEachFieldAsOftenAsItsMethodDoesAndInThatOrder() throws NoShortcut {
    List<Object> offsets = new ArrayList<>();
    for (AbstractInsnNode each : written("innerLast", "()J").code.instructions) {
      if (each instanceof MethodInsnNode call && call.name.equals("getReference")) {
        offsets.add(((LdcInsnNode) call.getPrevious()).cst);
      }
    }
    long inner = JdkInternals.offsetOf(Stats.class, "inner");

    assertThat(offsets).containsExactly(JdkInternals.offsetOf(Stats.class, "count"), inner, inner);
  }
}
