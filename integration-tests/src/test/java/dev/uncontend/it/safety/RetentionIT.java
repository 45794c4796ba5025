package dev.uncontend.it.safety;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Jdk;
import dev.uncontend.it.support.Jvm;
import dev.uncontend.it.support.Profile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The agent keeps nothing of the application's alive at the cost of its heap. */
@Tag("ci")
class RetentionIT {
  private static final String VOLATILES = "volatiles=com.example.safety.*";

  @ParameterizedTest
  @ValueSource(strings = {"sample=auto", "stripe,updaters=*"})
  void noKindOfAccessKeepsALargeObject(String options) {
    assertThat(largeObjects().profile(options, VOLATILES).run().stdout()).hasLineCount(15);
  }

  @ParameterizedTest
  @MethodSource("dev.uncontend.it.support.Jdk#oldestAndNewest")
  void norDoesItWhenEveryWriteIsSampled(Jdk jdk) {
    Profile profile = largeObjects().on(jdk).profile("sample=1", VOLATILES);

    assertThat(profile.run().stdout()).hasLineCount(15);
    assertThat(profile.report().hotspots())
        .filteredOn(hotspot -> hotspot.text("name").contains("LargeObjects"))
        .extracting(hotspot -> hotspot.text("access"))
        .contains("atomic", "updater", "varhandle", "unsafe", "synchronizer", "volatile");
  }

  @Test
  void norDoStripes() {
    Profile profile = largeObjects().profile("stripe,force,updaters=*");

    assertThat(profile.run().stdout()).hasLineCount(15);
    assertThat(profile.report().striped())
        .filteredOn(name -> name.contains("LargeObjects"))
        .hasSize(3);
  }

  /** Ten samples would hold the whole heap. The budget picks some of the sixty writes. */
  @ParameterizedTest
  @CsvSource({"sample=auto, 10", "sample=1, 60"})
  void aWaitingSampleNeverCostsTheApplicationItsHeap(String options, int leastSamples) {
    Profile profile = Application.program("LargeClasses").flags("-Xmx96m").profile(options);

    assertThat(profile.run().stdout().lines()).containsExactly("done");
    assertThat(
            profile.report().json().count("samples")
                + profile.report().json().count("droppedSamples"))
        .isGreaterThanOrEqualTo(leastSamples);
  }

  @Test
  void norDoesOneThatWasTakenBehindABoundMethodHandle() {
    Profile profile = Application.program("BoundHandles").flags("-Xmx256m").profile();

    assertThat(profile.run().stdout().lines()).containsExactly("done");
    assertThat(profile.report().names()).contains(Application.PACKAGE + "BoundHandles.ROWS");
  }

  /** Several threads can compact the heap into two pieces, neither of which holds a buffer. */
  private static Jvm largeObjects() {
    return Application.program("LargeObjects")
        .flags("-Xmx128m", "-XX:+UseG1GC", "-XX:ParallelGCThreads=1");
  }
}
