package dev.uncontend.cli.live;

import static dev.uncontend.report.Examples.collided;
import static dev.uncontend.report.Examples.unprofiled;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.model.Report;
import org.junit.jupiter.api.Test;

class StatusCommandTest {
  @Test
  void itCountsTheFieldsThatAreStripedNow() {
    Report report = unprofiled(collided("a.B.hits", 9, 2), collided("a.B.gone", 9, 0));

    assertThat(StatusCommand.findings(report))
        .isEqualTo("striping for 2.0 s, not profiling; fields striped: 1");
  }
}
