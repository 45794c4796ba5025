package dev.uncontend.profile.sample.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Feeds the policy ticks on a made-up clock, and does with its answers what the sampler does. */
class SamplePolicyTest {
  private static final long SECOND = 1_000_000_000;
  private static final long TICK_NANOS = 1_000_000;

  private final SamplePolicy policy = new SamplePolicy(new HandoffCost(), 0);
  private long now;

  /** A field with one long-lived word, or with a new word for each tick. */
  private final class Field {
    final double perSecond;
    final double handoffShare;
    TrackedWord word = new TrackedWord(0, false, now);
    boolean isShortLived;
    double reported;
    int stacks;
    int probes;

    Field(double perSecond, double handoffShare) {
      this.perSecond = perSecond;
      this.handoffShare = handoffShare;
    }

    void tick() {
      word = isShortLived ? new TrackedWord(0, false, now) : word;
      double ofStack = policy.offer(word, perSecond * TICK_NANOS / SECOND, 0, now);
      if (ofStack > 0) {
        policy.budgetFor(word, 0, now).charge(10, now);
        stacks++;
        reported += new Sample(word, ofStack, now).weight;
        word.gotStack(now);
      }
      if (ofStack > 0 || policy.claimsProbe(word, now)) {
        probes++;
        policy.probed(word, handoffShare);
      }
    }

    double counted() {
      reported += word.takeUnreported();
      return reported;
    }
  }

  private void run(double seconds, Field... fields) {
    for (long end = now + (long) (seconds * SECOND); now < end; now += TICK_NANOS) {
      for (Field field : fields) {
        field.tick();
      }
    }
  }

  private Field shortLived(double perSecond) {
    Field field = new Field(perSecond, 0);
    field.isShortLived = true;
    return field;
  }

  @Test
  void aBusyFieldThatLosesNothingIsCountedPreciselyWithAboutThreeStacksASecond() {
    Field calm = new Field(1e8, 0);
    run(100, calm);

    assertThat(calm.counted()).isCloseTo(1e10, withinPercentage(0.01));
    // They are spread over the run, so that a change of site is noticed.
    assertThat(calm.stacks).isBetween(250, 370);
  }

  @Test
  void shortLivedWordsGetAboutThreeStacksASecondWhichAddUp() {
    Field passing = shortLived(1e7);
    run(200, passing);

    assertThat(passing.counted()).isCloseTo(2e9, withinPercentage(2));
    assertThat(passing.stacks).isBetween(600, 700);
  }

  @Test
  void dozensOfBusyFieldsAreAllListedThoughEachIsBusyOnlyBriefly() {
    for (int i = 0; i < 30; i++) {
      Field field = new Field(3e7, 0);
      run(0.1, field);

      assertThat(field.counted()).isCloseTo(3e6, withinPercentage(10));
    }
  }

  @Test
  void stacksAreInProportionToTheLoss() {
    Field mild = new Field(2e6, 0.5);
    Field worse = new Field(8e6, 0.5);
    run(100, mild, worse);

    // They lose 6 and 24 seconds.
    assertThat(mild.stacks).isCloseTo(480, withinPercentage(10));
    assertThat(worse.stacks).isCloseTo(1920, withinPercentage(10));
  }

  @ParameterizedTest
  @ValueSource(doubles = {3e7, 1e9})
  void aFightOfAnySizeGetsAtMostAHundredStacksASecondAndLosesNoCount(double perSecond) {
    Field fought = new Field(perSecond, 1);
    run(60, fought);

    assertThat(fought.stacks).isBetween(60 * 70, 60 * 100);
    assertThat(fought.counted()).isCloseTo(60 * perSecond, withinPercentage(0.01));
  }

  @Test
  void aProbeFindsAMildFightAmongFarBusierWords() {
    Field passing = shortLived(1e8);
    run(20, passing);
    Field mild = new Field(3e5, 1);
    run(0.2, mild, passing);

    assertThat(mild.stacks).isPositive();
    assertThat(mild.counted()).isCloseTo(0.2 * 3e5, withinPercentage(5));
  }

  @Test
  void aWordWhoseFirstWriteWasUnusualSoonGetsAnotherStack() {
    Field field = new Field(1000, 0);
    run(0.001, field);
    assertThat(field.stacks).isOne();

    run(0.005, field);
    assertThat(field.stacks).isEqualTo(2);
  }

  @Test
  void aProgramThatWritesSeldomGetsOneProbeInAGapForAllItsWords() {
    Field[] fields = Stream.generate(() -> new Field(1000, 0)).limit(10).toArray(Field[]::new);
    run(10, fields);

    assertThat(Stream.of(fields).mapToInt(field -> field.probes - field.stacks).sum())
        .isCloseTo((int) (10 * SECOND / Tuning.PROBE_GAP_NANOS), withinPercentage(10));
  }

  @Test
  void aDeepStackCountsAsSeveral() {
    StackBudget shallow = new StackBudget(Tuning.LEAD_PER_DOUBLING_NANOS, 1, 0);
    StackBudget deep = new StackBudget(Tuning.LEAD_PER_DOUBLING_NANOS, 1, 0);
    shallow.charge(10, 0);
    deep.charge(2 * Tuning.FRAMES_PER_STACK, 0);

    assertThat(List.of(shallow.quantum(0), deep.quantum(0), deep.quantum(SECOND * 10)))
        .containsExactly(2.0, 8.0, 1.0);
  }
}
