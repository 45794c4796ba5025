package dev.uncontend.it.striping;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.JsonReport;
import org.junit.jupiter.api.Test;

/** Rewriting asks a class's loader about other classes, and must not trust it too far. */
class CustomLoadersIT {
  @Test
  void anAddToANamesakeOfAnAtomicsSubclassIsLeftAlone() {
    JsonReport report = Programs.exact(Programs.named("Namesakes"), "stripe,sample=off");

    assertThat(report.json().toString()).contains("may define another class of that name");
  }

  @Test
  void aClassThatLoadsDuringARewriteEndsTheStripesOfTheFieldsThatItUses() {
    JsonReport report =
        Programs.exact(Programs.named("LoaderHelper"), "stripe,force,sample=off,updaters=*.hits");

    assertThat(report.striped()).isEmpty();
    assertThat(report.json().toString()).contains("LoaderHelper$Helper, which a class loader");
  }
}
