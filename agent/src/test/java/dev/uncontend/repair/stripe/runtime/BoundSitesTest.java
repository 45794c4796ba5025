package dev.uncontend.repair.stripe.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BoundSitesTest {
  private final Workbench bench = new Workbench(8, false);
  private final AtomicLong first = new AtomicLong();
  private final AtomicLong second = new AtomicLong();

  @Test
  void aSiteIsBoundByItsFirstStripedAddAndToThatObjectAlone() {
    bench.addAt(7, first, 1, 1);
    bench.inflate(first);
    assertThat(bench.atSite(7, first)).isNull();

    bench.addAt(7, first, 2, 1);
    bench.addAt(7, first, 4, 1);
    bench.addAt(7, second, 8, 1);

    assertThat(bench.atSite(7, first)).isNotNull().isSameAs(bench.counterOf(first));
    assertThat(bench.atSite(7, second)).isNull();
    assertThat(bench.atSite(7, null)).isNull();
    assertThat(bench.atSite(8, first)).isNull();
    assertThat(List.of(first, second)).extracting(AtomicLong::get).containsExactly(1L, 8L);
    assertThat(bench.get(first)).isEqualTo(7);
  }

  @Test
  void aBoundSiteReachesOtherCountersByTheirHeaders() {
    Stream.of(first, second).forEach(bench::inflate);
    bench.addAt(7, first, 1, 1);

    assertThat(bench.atSite(7, second)).isNotNull().isSameAs(bench.counterOf(second));
  }

  @Test
  void aBoundSiteReachesItsCounterUnderTheMonitor() {
    bench.inflate(first);
    bench.addAt(7, first, 1, 1);

    synchronized (first) {
      assertThat(bench.atSite(7, first)).isNotNull();
    }
  }

  @Test
  void noSiteKeepsACounterThatHasLeftAndEachCanBeBoundAgain() {
    Stream.of(first, second).forEach(bench::inflate);
    List<Integer> sites = List.of(0, 5, StripeTable.SITES - 1);
    sites.forEach(site -> bench.addAt(site, first, 1, 1));
    bench.addAt(6, second, 1, 1);
    StripedCounter leaving = bench.counterOf(first);

    leaving.drop();
    assertThat(bench.atSite(5, first)).isNull();
    assertThat(bench.atSite(5, null)).isNull();
    bench.table.remove(leaving);

    assertThat(sites).noneMatch(bench::isBound);
    assertThat(bench.isBound(6)).isTrue();
    bench.table.bind(5, leaving);
    assertThat(bench.isBound(5)).isFalse();
    bench.addAt(5, second, 1, 1);
    assertThat(bench.isBound(5)).isTrue();
  }
}
