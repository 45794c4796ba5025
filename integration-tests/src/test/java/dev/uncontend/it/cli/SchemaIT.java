package dev.uncontend.it.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.Json;
import dev.uncontend.it.support.JsonReport;
import dev.uncontend.it.support.Jvm;
import dev.uncontend.it.support.LibraryCase;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class SchemaIT {
  private final Schema schema = closedSchema();

  @Test
  void aProfileAStripingRunAndTheirMergeAreValid() {
    Path profile = LibraryCase.DRUID_SQLSTAT.jvm(2, 1_000_000).profile().report().file();
    JsonReport striping =
        LibraryCase.HADOOP_OPSCOUNT.jvm(2, 2_000_000).profile("stripe", "force").report();
    JsonReport unprofiled =
        LibraryCase.HADOOP_OPSCOUNT.jvm(2, 1000).profile("stripe,force,sample=off").report();
    Path merged = Built.scratch().resolve("merged.json");
    Jvm.commandLine("report", profile.toString(), striping.toString(), "-o", merged.toString())
        .run()
        .succeeded();

    assertThat(striping.striped()).isNotEmpty();
    assertValid(profile);
    assertValid(striping.file());
    assertValid(unprofiled.file());
    assertValid(merged);
  }

  @Test
  void theSavedReportsAreValid() {
    assertValid(Saved.FORMAT_1);
    assertValid(Saved.AWKWARD_NAMES);
  }

  @Test
  void aMissingKeyAndAWrongValueAreCaught() {
    JsonNode report = Json.read(Saved.FORMAT_1).node();
    ((ObjectNode) report.at("/hotspots/0")).put("verdict", "odd").remove("handoffs");

    assertThat(schema.validate(report)).hasSize(2);
  }

  private void assertValid(Path report) {
    assertThat(schema.validate(Json.read(report).node())).as(report.toString()).isEmpty();
  }

  /** The published schema admits new keys. Here it admits none, so each must be described. */
  private static Schema closedSchema() {
    JsonNode published = Json.read(Built.ROOT.resolve("docs/report.schema.json")).node();
    ((ObjectNode) published).put("additionalProperties", false);
    for (JsonNode definition : published.get("$defs")) {
      ((ObjectNode) definition).put("additionalProperties", false);
    }
    return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
        .getSchema(published);
  }
}
