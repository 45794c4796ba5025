package dev.uncontend.it.safety;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.JsonReport;

/** The two ways in which every case is run. Neither needs threads to run side by side. */
enum Mode {
  PROFILE("quiet"),
  STRIPE("quiet,stripe,updaters=*,force");

  final String options;

  Mode(String options) {
    this.options = options;
  }

  /** Checks that the field has its name, and that under striping its adds were redirected. */
  void assertFinds(JsonReport report, String field) {
    assertThat(report.hotspot(field).flag("resolved")).as("%s in %s", field, report).isTrue();
    assertThat(report.striped().contains(field))
        .as("%s is striped in %s", field, report)
        .isEqualTo(this == STRIPE);
  }
}
