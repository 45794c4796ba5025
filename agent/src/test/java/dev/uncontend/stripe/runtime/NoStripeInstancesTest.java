package dev.uncontend.stripe.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class NoStripeInstancesTest {
  @BeforeEach
  void startEmpty() {
    NoStripeInstances.reset(true);
  }

  @AfterEach
  void free() {
    NoStripeInstances.reset(false);
  }

  @Test
  void aProtectedInstanceIsRefusedAndNoOther() {
    AtomicLong audited = new AtomicLong();
    NoStripeInstances.protect(audited);
    NoStripeInstances.protect(null);

    Workbench bench = new Workbench(2, false);
    assertThat(bench.inflate(audited)).isEqualTo(StripeOutcome.LISTED_BY_NOSTRIPE);
    assertThat(bench.inflate(new AtomicLong())).isEqualTo(StripeOutcome.STRIPED);
  }

  @Test
  void theTableSaysWhenItHasForgottenAndStillTakesTheNewest() {
    List<AtomicLong> early =
        Stream.generate(AtomicLong::new).limit(NoStripeInstances.CAPACITY / 4).toList();
    early.forEach(NoStripeInstances::protect);
    assertThat(early).allMatch(NoStripeInstances::covers);
    assertThat(NoStripeInstances.hasOverflowed()).isFalse();

    Stream.generate(AtomicLong::new)
        .limit(8L * NoStripeInstances.CAPACITY)
        .forEach(NoStripeInstances::protect);
    AtomicLong newest = new AtomicLong();
    NoStripeInstances.protect(newest);
    assertThat(NoStripeInstances.hasOverflowed()).isTrue();
    assertThat(NoStripeInstances.covers(newest)).isTrue();
  }
}
