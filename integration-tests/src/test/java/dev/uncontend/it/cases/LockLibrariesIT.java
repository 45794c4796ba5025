package dev.uncontend.it.cases;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.Cores;
import dev.uncontend.it.support.Json;
import dev.uncontend.it.support.JsonReport;
import dev.uncontend.it.support.Jvm;
import dev.uncontend.it.support.Profile;
import java.util.Comparator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Released libraries whose threads wait for a monitor or a lock, or whose fix depends on the code
 * around the field. What is expected is model-labelled, from each library's bytecode.
 */
@Tag("ci")
class LockLibrariesIT {
  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "KafkaMetadata, kafka-metadata, org.apache.kafka.clients.producer.internals.ProducerMetadata.add, monitor, It is in kafka-clients-4.2.0.jar.",
    "JdkComputeIfAbsent, , com.example.cases.JdkComputeIfAbsent.LENGTHS, monitor, + value = map.get(key);",
    "JdkUuid, , com.example.cases.JdkUuid.lambda$main$0:, monitor, UUID.randomUUID() draws from one SecureRandom",
    "Resilience4jBreaker, resilience4j-breaker, io.github.resilience4j.core.metrics.FixedSizeSlidingWindowMetrics.lock, synchronizer, report it upstream",
    "GuavaRateLimiter, guava-cache, com.google.common.util.concurrent.RateLimiter., monitor, report it upstream",
    "Log4jAppenders, log4j-appenders, org.apache.log4j.Category.callAppenders, monitor, report it upstream",
    "LogbackAppender, logback-appender, ch.qos.logback.core.OutputStreamAppender.streamWriteLock, synchronizer, report it upstream"
  })
  void theLockIsNamedWithItsWaitsAndItsAdvice(
      String driver, String folder, String name, String access, String advice) {
    Profile profile = race(driver, folder);
    Json first =
        profile.report().hotspots().stream()
            .max(Comparator.comparingLong(hotspot -> hotspot.count("waitedNanos")))
            .orElseThrow();

    assertThat(first.text("name")).as("%s", profile.run()).startsWith(name);
    assertThat(first.flag("contended")).isTrue();
    assertThat(first.text("access")).isEqualTo(access);
    assertThat(first.count("waitedNanos")).isPositive();
    assertThat(prose(profile)).contains(advice);
  }

  @Test
  void aCountThatWrapsOnlyWhenItMustIsACursor() {
    JsonReport report = race("GrpcRoundRobin", "grpc-round-robin").report();

    assertThat(report.hotspot("io.grpc.util.RoundRobinLoadBalancer$ReadyPicker.index").text("role"))
        .isEqualTo("cursor");
  }

  @Test
  void aReadLockWhoseHoldersWriteGetsNoImmutableCopyAndItsCountIsNoLimit() {
    Profile profile = race("DropwizardReservoir", "dropwizard-reservoir");
    String reservoir = "com.codahale.metrics.ExponentiallyDecayingReservoir.";

    assertThat(prose(profile))
        .contains("Its holders change what it guards, at " + reservoir + "update")
        .doesNotContain("immutable");
    assertThat(profile.report().hotspot(reservoir + "count").text("role")).isEqualTo("unknown");
  }

  @Test
  void aPoolInAQueueIsNotToldToPassBatches() {
    assertThat(prose(race("JdkConcurrent", null)))
        .contains("It is a pool")
        .doesNotContain("several items as one");
  }

  @Test
  void twoGeneratorsGetARowEachAndTheirFieldStillAllowsBoth() {
    Profile profile = race("JdkShuffle", null);
    String file = profile.report().file().toString();

    assertThat(profile.report().contended())
        .containsExactlyInAnyOrder(
            "java.util.Collections.r",
            "java.lang.Math$RandomNumberGeneratorHolder.randomNumberGenerator");
    assertThat(prose(profile))
        .contains(
            "Collections.shuffle(list, ThreadLocalRandom.current())", "current().nextDouble()");
    Jvm.commandLine("check", file).run().exitedWith(1);
    Jvm.commandLine("check", "--allow", "java.util.Random.seed", file).run().succeeded();
  }

  @Test
  void wordsWithOneWriterEachAreFalselySharedThoughAnotherThreadReadsThemNowAndThen() {
    String counts = "org.springframework.util.ConcurrentLruCache$ReadOperations.recordedCount";

    // Aligned so, the two counts cannot fall on either side of a line's end.
    Profile profile = race("SpringLruCache", "spring-lru-cache", "-XX:ObjectAlignmentInBytes=16");

    assertThat(profile.report().hotspot(counts).texts("sharesLineWith")).isNotEmpty();
  }

  private static String prose(Profile profile) {
    return profile.run().stderr().replaceAll("\\s+", " ");
  }

  private static Profile race(String driver, String folder, String... flags) {
    Cores.assumeTwo();
    Jvm jvm =
        Jvm.program("com.example.cases." + driver, "2", "1000").flags("-Drace=1500").flags(flags);
    return (folder == null ? jvm : jvm.classPath(Built.jars(folder))).profile();
  }
}
