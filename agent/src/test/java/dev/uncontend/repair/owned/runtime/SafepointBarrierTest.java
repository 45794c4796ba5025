package dev.uncontend.repair.owned.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.repair.stripe.runtime.ForkedJvm;
import org.junit.jupiter.api.Test;

class SafepointBarrierTest {
  @Test
  void aBarrierThatCausesNoSafepointIsRefused() throws Exception {
    ForkedJvm run =
        ForkedJvm.run(
            "target",
            "--add-exports=java.base/jdk.internal.perf=ALL-UNNAMED",
            Trial.class.getName());

    assertThat(run.output()).isEqualTo("collection=trusted nothing=refused");
  }

  /** A collection is a safepoint too. */
  static final class Trial {
    public static void main(String[] args) {
      System.out.print("collection=" + judge(System::gc) + " nothing=" + judge(() -> {}));
    }

    private static String judge(Runnable action) {
      try {
        SafepointBarrier.requireSafepoints(
            () -> {
              action.run();
              return 0;
            });
        return "trusted";
      } catch (IllegalStateException unproven) {
        return "refused";
      }
    }
  }
}
