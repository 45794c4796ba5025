package dev.uncontend.it.safety;

import static dev.uncontend.it.safety.Application.program;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Jdk;
import dev.uncontend.it.support.JsonReport;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Very many threads, and threads that are inside a class loader. */
@Tag("ci")
class ThreadsIT {
  @Test
  void noHookSwallowsTheErrorThatStopsAThread() {
    Application application =
        new Application(() -> Application.program("Stopped").on(Jdk.assume(17)));
    assertThat(application.alone().count("survivors")).isZero();

    JsonReport report = application.runUnharmed("quiet,volatiles=com.example.*");

    assertThat(report.names())
        .contains(
            Application.PACKAGE + "Stopped.beat",
            Application.PACKAGE + "Stopped.COUNT",
            Application.PACKAGE + "Stopped.ELEMENTS");
  }

  @Test
  void thousandsOfShortPlatformThreads() {
    new Application(() -> program("ShortThreads", "platform")).assertUnharmed(Application.HITS);
  }

  @ParameterizedTest
  @ValueSource(ints = {21, 25})
  void aHundredThousandVirtualThreads(int version) {
    Jdk jdk = Jdk.assume(version);

    new Application(() -> program("ShortThreads", "virtual").on(jdk))
        .assertUnharmed(Application.HITS);
  }

  /** Counting every operation takes the agent's slow path inside each class loader's lock. */
  @ParameterizedTest
  @MethodSource("dev.uncontend.it.support.Jdk#oldestAndNewest")
  void parallelClassLoadingThatUsesAtomics(Jdk jdk) {
    Application application = new Application(() -> program("ParallelLoading").on(jdk));

    for (Mode mode : Mode.values()) {
      mode.assertFinds(
          application.runUnharmed(mode.options + ",sample=1"),
          Application.PACKAGE + "ParallelLoading.LOOKUPS");
    }
  }
}
