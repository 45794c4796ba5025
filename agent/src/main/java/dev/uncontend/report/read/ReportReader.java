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
import java.util.List;

/** Reads JSON reports, however a shell or an editor has saved them since. */
public final class ReportReader {
  private static final int MAX_MEBIBYTES = 64;
  private static final int MAX_BYTES = MAX_MEBIBYTES << 20;
  private static final String BYTE_ORDER_MARK = "\ufeff";

  /** The JIT compiler and the collector alone can keep a little more than one core busy. */
  private static final double CORES_OF_A_SERIAL_RUN = 1.1;

  private ReportReader() {}

  public static Report read(Path file) throws UnreadableReportException {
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

  public static Report parse(String json) throws UnreadableReportException {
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

  private static void checkFormat(JsonObject root) throws UnreadableReportException {
    if (!root.has("format")) {
      throw new UnreadableReportException("it is not a report: it has no 'format'");
    }
    long format = root.count("format");
    if (format != Report.FORMAT) {
      throw new UnreadableReportException(
          "it has format "
              + format
              + ", and this release reads format "
              + Report.FORMAT
              + (format > Report.FORMAT ? "; use a newer uncontend.jar" : ""));
    }
    if (!root.has("hotspots")) {
      throw new UnreadableReportException("it is not a report: it has no 'hotspots'");
    }
  }

  private static Report report(JsonObject json) throws UnreadableReportException {
    json.require("seconds", "lostShare", "environment");
    Environment environment = environment(json.object("environment"));
    Report.Builder report = new Report.Builder(environment);
    report.seconds = json.amount("seconds");
    report.lostShare = json.amount("lostShare");
    if (report.lostShare > 1) {
      throw json.refuse("lostShare", "must be from 0 to 1");
    }
    report.hotspots = json.objects("hotspots", HotspotReader::read);
    report.samples = json.count("samples");
    if (!json.has("samples")) {
      for (Hotspot hotspot : report.hotspots) {
        report.samples += Math.min(hotspot.samples, Long.MAX_VALUE - report.samples);
      }
    }
    report.droppedSamples = json.count("droppedSamples");
    report.parallelSeconds = json.amount("parallelSeconds");
    if (!json.has("parallelSeconds") && environment.coresUsed > CORES_OF_A_SERIAL_RUN) {
      report.parallelSeconds = environment.cores > 1 ? report.seconds : 0;
    }
    report.conclusive = json.has("conclusive") ? json.flag("conclusive") : environment.cores > 1;
    report.profiled = !json.has("profiled") || json.flag("profiled");
    report.virtualThreads = json.flag("virtualThreads");
    report.mainClass = json.text("mainClass");
    report.handoffNanos = json.count("handoffNanos");
    report.timelineStep = json.has("timelineStep") ? json.count("timelineStep") : 1;
    report.stripeRequested =
        json.has("stripeRequested")
            ? json.flag("stripeRequested")
            : report.hotspots.stream().anyMatch(hotspot -> hotspot.striping != null);
    JsonObject barriers = json.object("barriers");
    report.barriers =
        new Barriers(
            barriers.count("count"), barriers.count("nanos"), barriers.count("longestNanos"));
    report.sees = json.has("sees") ? json.texts("sees") : Report.ATOMICS_ONLY;
    report.notes = json.texts("notes");
    report.attachedTo = json.count("attachedTo");
    report.trial = json.has("trial") ? trial(json.object("trial")) : null;
    List<Boolean> judged = json.objects("hotspots", hotspot -> hotspot.has("shared"));
    report.sharingJudged =
        !judged.contains(false)
            && (json.has("sharingJudged") ? json.flag("sharingJudged") : !judged.isEmpty());
    return report.build();
  }

  private static TrialResult trial(JsonObject json) throws UnreadableReportException {
    return new TrialResult(
        json.text("field"), json.count("pairs"), speedup(json), speedup(json.object("cpu")));
  }

  private static Speedup speedup(JsonObject json) throws UnreadableReportException {
    json.require("speedup", "low", "high");
    return new Speedup(json.amount("speedup"), json.amount("low"), json.amount("high"));
  }

  private static Environment environment(JsonObject json) throws UnreadableReportException {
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
