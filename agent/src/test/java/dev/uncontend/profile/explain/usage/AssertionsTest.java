package dev.uncontend.profile.explain.usage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.bytecode.ClassFiles;
import dev.uncontend.bytecode.Code;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;

class AssertionsTest {
  @SuppressWarnings("unused")
  static final class Sites {
    final AtomicInteger count = new AtomicInteger();
    long seen;

    void asserted() {
      int left = count.decrementAndGet();
      assert left >= 0 : "left " + left;
    }

    void widened() {
      long left = count.decrementAndGet();
      assert left >= 0;
    }

    void inALoop(int times) {
      for (int i = 0; i < times; i++) {
        int left = count.decrementAndGet();
        assert left >= 0;
      }
    }

    void overwritten() {
      int left = count.decrementAndGet();
      assert left >= 0;
      left = 7;
      seen = left;
    }

    void readAfterwards() {
      int left = count.decrementAndGet();
      assert left >= 0;
      seen = left;
    }

    void readInTheOtherBranch(boolean check) {
      int left = count.decrementAndGet();
      if (check) {
        assert left >= 0;
      } else {
        seen = left;
      }
    }

    void readInTheNextTurn(int times) {
      int left = 0;
      for (int i = 0; i < times; i++) {
        seen = left;
        left = count.decrementAndGet();
        assert left >= 0;
      }
    }

    void readInAHandler(Runnable work) {
      int left = count.decrementAndGet();
      assert left >= 0;
      try {
        work.run();
        left = 0;
      } catch (IllegalStateException e) {
        seen = left;
      }
    }

    void readInASwitch(int choice) {
      int left = count.decrementAndGet();
      assert left >= 0;
      switch (choice) {
        case 1, 2, 3 -> seen = 0;
        case 4 -> seen = left;
        default -> seen = 1;
      }
    }

    void incremented() {
      int left = count.decrementAndGet();
      assert left >= 0;
      left++;
      seen = left;
    }

    void copiedFirst() {
      int left = count.decrementAndGet();
      int copy = left;
      assert left >= 0;
      seen = copy;
    }

    void beforeAnUnrelatedAssert() {
      int left = count.decrementAndGet();
      assert seen >= 0;
      left = 7;
      seen = left;
    }

    void insideTheAssert() {
      assert count.decrementAndGet() >= 0;
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"asserted", "widened", "inALoop", "overwritten"})
  void findsAResultThatOnlyAssertionsRead(String method) {
    assertThat(isOnlyAsserted(method)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "readAfterwards",
        "readInTheOtherBranch",
        "readInTheNextTurn",
        "readInAHandler",
        "readInASwitch",
        "incremented",
        "copiedFirst",
        "beforeAnUnrelatedAssert",
        "insideTheAssert"
      })
  void anyOtherReadIsAUse(String method) {
    assertThat(isOnlyAsserted(method)).isFalse();
  }

  private static boolean isOnlyAsserted(String name) {
    Code code =
        Code.parse(ClassFiles.of(Sites.class), new ClassNode()).stream()
            .filter(it -> it.method.name.equals(name))
            .findAny()
            .get();
    for (AbstractInsnNode each : code.method.instructions) {
      if (each instanceof MethodInsnNode call && call.name.equals("decrementAndGet")) {
        return Assertions.areOnlyReadersOf(call, code);
      }
    }
    throw new IllegalArgumentException(name);
  }
}
