package dev.uncontend.it.live;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Fork;
import dev.uncontend.it.support.Jvm;
import dev.uncontend.it.support.Run;
import org.junit.jupiter.api.Test;

/** The flight recorder and {@code dump} make reports on threads that are not the agent's. */
class FailureElsewhereIT {
  @Test
  void aFailureOnTheRecordersThreadTurnsTheAgentOffWithOneMessage() {
    Jvm jvm = failingOn("JFR Periodic").flags("-XX:StartFlightRecording").agent("sample=1", "jfr");
    try (Fork target = Live.ready(jvm)) {
      assertTurnsOff(target);
    }
  }

  @Test
  void aFailureDuringADumpTurnsTheAgentOffWithOneMessage() {
    try (Fork target = Live.ready(failingOn("Attach Listener").agent("sample=1"))) {
      // A dump fails only if it finds a sample that the agent's own thread has not yet named.
      target.await(
          "a dump that says so",
          () -> Live.run("dump", target).stderr().contains("turned itself off"));

      assertTurnsOff(target);
    }
  }

  private static Jvm failingOn(String thread) {
    return Jvm.program("com.example.live.Brittle", thread);
  }

  private static void assertTurnsOff(Fork target) {
    target.await("the message", () -> !target.stderr().isEmpty());
    Run run = target.finish().succeeded();

    assertThat(run.stderr().lines())
        .singleElement()
        .asString()
        .contains("turned off", "the disk is on fire");
    assertThat(run.stdout()).doesNotContain("on fire");
  }
}
