package dev.uncontend.runtime.stripe;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ShieldsTest {
  @BeforeEach
  void startEmpty() {
    Shields.reset(true);
  }

  @AfterEach
  void free() {
    Shields.reset(false);
  }

  @Test
  void aProtectedInstanceIsRefusedAndNoOther() {
    AtomicLong audited = new AtomicLong();
    Shields.protect(audited);
    Shields.protect(null);

    Workbench bench = new Workbench(2, false);
    assertThat(bench.inflate(audited)).isEqualTo(Inflation.SHIELDED);
    assertThat(bench.inflate(new AtomicLong())).isEqualTo(Inflation.STRIPED);
  }

  @Test
  void theTableSaysWhenItHasForgottenAndStillTakesTheNewest() {
    List<AtomicLong> early = Stream.generate(AtomicLong::new).limit(Shields.ROOM / 4).toList();
    early.forEach(Shields::protect);
    assertThat(early).allMatch(Shields::covers);
    assertThat(Shields.hasForgotten()).isFalse();

    Stream.generate(AtomicLong::new).limit(8L * Shields.ROOM).forEach(Shields::protect);
    AtomicLong newest = new AtomicLong();
    Shields.protect(newest);
    assertThat(Shields.hasForgotten()).isTrue();
    assertThat(Shields.covers(newest)).isTrue();
  }
}
