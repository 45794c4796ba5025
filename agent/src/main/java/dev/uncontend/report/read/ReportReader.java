package dev.uncontend.report.read;

import dev.uncontend.model.Barriers;
import dev.uncontend.model.Environment;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Report;
import dev.uncontend.model.Speedup;
import dev.uncontend.model.TrialResult;
import dev.uncontend.report.ReportFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads JSON reports, however a shell or an editor has saved them since. */
public final class ReportReader {
  private static final int MAX_MEBIBYTES = 64;
  private static final int MAX_BYTES = MAX_MEBIBYTES << 20;
  private static final String BYTE_ORDER_MARK = "\ufeff";

  /**
   * A report with no {@code parallelSeconds} had parallel writers if it used more cores than this.
   */
  private static final double CORES_OF_A_SERIAL_RUN = 1.1;

  private ReportReader() {}

  public static Report read(Path file) {
    byte[] bytes;
    // A pipe has no size to ask for, so the limit applies to what is read.
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(MAX_BYTES + 1);
    } catch (IOException e) {
      throw new UnreadableReportException(ReportFile.cause(e));
    }
    if (bytes.length > MAX_BYTES) {
      throw new UnreadableReportException(
          "it is larger than the limit of " + MAX_MEBIBYTES + " MiB");
    }
    return parse(Encodings.decode(bytes));
  }

  public static Report parse(String json) {
    String text = json.startsWith(BYTE_ORDER_MARK) ? json.substring(1) : json;
    if (text.isBlank()) {
      throw new UnreadableReportException("it is empty");
    }
    if (!text.stripLeading().startsWith("{")) {
      throw new UnreadableReportException(
          "it is not a JSON report; the agent writes one with out=FILE.json");
    }
    JsonObject root = JsonTree.parse(text);
    checkFormat(root);
    return report(root);
  }

  private static void checkFormat(JsonObject root) {
    if (!root.has("format")) {
      throw new UnreadableReportException("it is not a report: it has no 'format'");
    }
    long format = root.count("format");
    if (format != Report.FORMAT) {
      String remedy = format > Report.FORMAT ? "; use a newer uncontend.jar" : "";
      throw new UnreadableReportException(
          "it has format " + format + ", and this release reads format " + Report.FORMAT + remedy);
    }
    if (!root.has("hotspots")) {
      throw new UnreadableReportException("it is not a report: it has no 'hotspots'");
    }
  }

  /** Where an earlier release wrote no such key, the value is derived from those that it wrote. */
  private static Report report(JsonObject json) {
    json.require("seconds", "lostShare", "environment");
    Environment environment = environment(json.object("environment"));
    Report report = new Report(environment);
    report.hotspots = json.objects("hotspots", HotspotReader::read);
    for (Hotspot hotspot : report.hotspots) {
      report.samples += Math.min(hotspot.samples, Long.MAX_VALUE - report.samples);
      report.stripeRequested |= hotspot.striping != null;
    }
    report.conclusive = environment.cores > 1;
    if (report.conclusive && environment.coresUsed > CORES_OF_A_SERIAL_RUN) {
      report.parallelSeconds = json.amount("seconds");
    }
    report.timelineStep = 1;
    report.sharingJudged = !report.hotspots.isEmpty();
    // The keys that are present replace the values above.
    json.fill(report);
    if (report.lostShare > 1) {
      throw json.refuse("lostShare", "must be from 0 to 1");
    }
    report.sharingJudged &= !json.objects("hotspots", each -> each.has("shared")).contains(false);
    report.barriers = barriers(json.object("barriers"));
    report.trial = json.has("trial") ? trial(json.object("trial")) : null;
    return report;
  }

  private static Barriers barriers(JsonObject json) {
    return new Barriers(json.count("count"), json.count("nanos"), json.count("longestNanos"));
  }

  private static TrialResult trial(JsonObject json) {
    return new TrialResult(
        json.text("field"), json.count("pairs"), speedup(json), speedup(json.object("cpu")));
  }

  private static Speedup speedup(JsonObject json) {
    json.require("speedup", "low", "high");
    return new Speedup(json.amount("speedup"), json.amount("low"), json.amount("high"));
  }

  private static Environment environment(JsonObject json) {
    json.require("cores", "coresUsed");
    return new Environment(
        json.text("java"),
        json.text("arch"),
        json.smallCount("cores"),
        json.amount("coresUsed"),
        json.amount("quotaCores"),
        json.amount("throttledSeconds"),
        json.amount("starvedSeconds"));
  }
}
