package dev.uncontend.it.safety;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Cores;
import dev.uncontend.it.support.Jdk;
import dev.uncontend.it.support.Jvm;
import dev.uncontend.it.support.Profile;
import java.time.Duration;
import org.junit.jupiter.api.Test;

/** The agent on arm64. Under an emulator this shows that it works, and nothing about ordering. */
class ArmIT {
  private final Jdk jdk = Jdk.assumeArm();

  @Test
  void profilingAndStripingLeaveTheApplicationUnharmed() {
    new Application(() -> Application.program("Steady").on(jdk))
        .assertUnharmed(Application.ALL_HITS);
  }

  @Test
  void everyWriteIsCountedAsOnTheBuildsOwnProcessor() {
    String program = "com.example.counting.EveryWrite";

    assertThat(JdksIT.countsOn(jdk, program))
        .isNotEmpty()
        .isEqualTo(JdksIT.countsOn(Jdk.CURRENT, program));
  }

  @Test
  void everyViewOfAStripedCounterIsExact() {
    Cores.assumeTwo();
    Profile profile =
        Jvm.program("com.example.striping.Exactness")
            .on(jdk)
            .limit(Duration.ofMinutes(5))
            .profile(Mode.STRIPE.options);

    assertThat(profile.run().stdout().lines()).containsExactly("exact");
    assertThat(profile.report().striped())
        .contains("com.example.striping.Gauge.level", "com.example.striping.Account.balance");
  }
}
