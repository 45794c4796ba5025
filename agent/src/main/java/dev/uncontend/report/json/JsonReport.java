package dev.uncontend.report.json;

import dev.uncontend.model.Counts;
import dev.uncontend.model.Element;
import dev.uncontend.model.Environment;
import dev.uncontend.model.FieldUse;
import dev.uncontend.model.FieldUses;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Location;
import dev.uncontend.model.Moment;
import dev.uncontend.model.Report;
import dev.uncontend.model.Site;
import dev.uncontend.model.Speedup;
import dev.uncontend.model.Stack;
import dev.uncontend.model.StripingSummary;
import dev.uncontend.model.TrialResult;
import dev.uncontend.model.Use;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A report as JSON, in the format that docs/report.schema.json describes. A later release may add
 * keys, but never removes or changes one. The keys are spelled out here because reflection would
 * slow the application's exit.
 */
public final class JsonReport {
  private final JsonWriter json = new JsonWriter();

  private JsonReport() {}

  public static String render(Report report) {
    return new JsonReport().report(report);
  }

  private String report(Report report) {
    json.object().put("format", Report.FORMAT);
    json.put("seconds", report.seconds).put("lostShare", report.lostShare);
    json.put("profiled", report.profiled);
    json.put("mainClass", report.mainClass);
    json.put("conclusive", report.conclusive).put("virtualThreads", report.virtualThreads);
    environment(report.environment);
    json.put("samples", report.samples).put("droppedSamples", report.droppedSamples);
    json.put("parallelSeconds", report.parallelSeconds).put("handoffNanos", report.handoffNanos);
    json.put("timelineStep", report.timelineStep).put("stripeRequested", report.stripeRequested);
    json.put("sharingJudged", report.sharingJudged).put("attachedTo", report.attachedTo);
    if (report.trial != null) {
      trial(report.trial);
    }
    json.key("barriers")
        .row()
        .put("count", report.barriers.count)
        .put("nanos", report.barriers.nanos);
    json.put("longestNanos", report.barriers.longestNanos).end();
    json.put("sees", report.sees).put("notes", report.notes).key("hotspots").array();
    for (Hotspot hotspot : report.hotspots) {
      hotspot(hotspot, report.sharingJudged);
    }
    return json.end().end().toString();
  }

  private void trial(TrialResult trial) {
    speedup(json.key("trial").object(), trial.rate)
        .put("field", trial.field)
        .put("pairs", trial.pairs);
    speedup(json.key("cpu").row(), trial.cpu).end().end();
  }

  /** Writes a speed-up's keys into the open object. */
  static JsonWriter speedup(JsonWriter json, Speedup figure) {
    json.put("speedup", figure.speedup).put("low", figure.low).put("high", figure.high);
    return json.put("verdict", figure.verdict());
  }

  private void environment(Environment environment) {
    json.key("environment").row().put("java", environment.java).put("arch", environment.arch);
    json.put("cores", environment.cores).put("coresUsed", environment.coresUsed);
    json.put("quotaCores", environment.quotaCores);
    json.put("throttledSeconds", environment.throttledSeconds);
    json.put("starvedSeconds", environment.starvedSeconds).end();
  }

  private void hotspot(Hotspot hotspot, boolean sharingJudged) {
    json.object().put("name", hotspot.name).put("resolved", hotspot.resolved);
    if (!hotspot.jdkField.isEmpty()) {
      json.put("jdkField", hotspot.jdkField);
    }
    json.put("type", hotspot.type).put("jar", hotspot.jar);
    json.put("access", hotspot.access.key).put("role", hotspot.role.key);
    json.put("holdsDouble", hotspot.holdsDouble).put("resultTested", hotspot.resultTested);
    json.put("heldBy", hotspot.heldBy).put("sharesLineWith", hotspot.sharesLineWith);
    json.put("contended", hotspot.contended).put("saturated", hotspot.isSaturated());
    if (sharingJudged || hotspot.shared) {
      json.put("shared", hotspot.shared);
    }
    json.put("verdict", hotspot.verdict.key).put("automatic", hotspot.automatic);
    json.put("obstacle", hotspot.obstacle.describe(hotspot));
    counts(hotspot.counts);
    json.put("reads", hotspot.reads).put("handoffs", hotspot.handoffs);
    json.put("threads", hotspot.threads).put("threadNames", hotspot.threadNames);
    json.put("instances", hotspot.instances).put("samples", hotspot.samples);
    json.put("lostNanos", hotspot.lostNanos).put("spinNanos", hotspot.spinNanos);
    json.put("waitedNanos", hotspot.waitedNanos);
    json.put("predictedSavedNanos", hotspot.predictedSavedNanos);
    sites(hotspot, false);
    sites(hotspot, true);
    place("caller", hotspot.caller);
    uses("uses", hotspot.uses == null ? List.of() : hotspot.uses.others);
    if (hotspot.uses != null) {
      search(hotspot.uses);
    }
    json.key("stacks").array();
    for (Stack stack : hotspot.stacks) {
      json.row().put("frames", stack.frames).put("lostNanos", stack.lostNanos);
      json.put("waitedNanos", stack.waitedNanos).end();
    }
    json.end().key("timeline").array();
    for (Moment moment : hotspot.timeline) {
      json.row().put("second", moment.second).put("operations", moment.operations);
      json.put("lostNanos", moment.lostNanos).put("waitedNanos", moment.waitedNanos).end();
    }
    json.end().key("elements").array();
    for (Element element : hotspot.elements) {
      json.row().put("index", element.index).put("operations", element.operations).end();
    }
    json.end();
    if (hotspot.striping != null) {
      striping(hotspot.striping);
    }
    json.end();
  }

  private void sites(Hotspot hotspot, boolean reading) {
    json.key(reading ? "readSites" : "sites").array();
    for (Site site : hotspot.sites) {
      if ((site.use == Use.READ) == reading) {
        location(json.row(), site.location).put("use", site.use.key);
        counts(site.counts);
        place("caller", site.caller);
        place("origin", site.origin);
        json.end();
      }
    }
    json.end();
  }

  private void uses(String key, List<FieldUse> uses) {
    json.key(key).array();
    for (FieldUse use : uses) {
      location(json.row(), use.location);
      json.put("operation", use.operation).put("receiver", use.receiver);
      json.put("resultUsed", use.resultUsed).put("constants", use.constants).end();
    }
    json.end();
  }

  private void search(FieldUses uses) {
    json.key("usesSearch")
        .object()
        .put("scope", uses.scope.key)
        .put("classes", uses.classes)
        .put("complete", uses.complete);
    uses("hot", uses.hot);
    place("writeUnderReadLock", uses.writeUnderReadLock);
    place("itemReturned", uses.itemReturned);
    json.end();
  }

  private void place(String key, @Nullable Location place) {
    if (place != null) {
      location(json.key(key).row(), place).end();
    }
  }

  private static JsonWriter location(JsonWriter json, Location location) {
    json.put("class", location.className).put("method", location.method);
    return json.put("file", location.file).put("line", location.line).put("jar", location.jar);
  }

  private void counts(Counts counts) {
    json.put("operations", counts.operations).put("casAttempts", counts.casAttempts);
    json.put("casFailures", counts.casFailures).put("retries", counts.retries);
  }

  private void striping(StripingSummary striping) {
    json.key("striping").row().put("operations", striping.operations);
    json.put("ownedOperations", striping.ownedOperations).put("barriers", striping.barriers);
    json.put("skipped", striping.skipped);
    json.put("pausedOperations", striping.pausedOperations);
    json.put("unprofiledOperations", striping.unprofiledOperations);
    if (!striping.activeUnknown) {
      json.put("active", striping.active);
    }
    json.put("savedNanos", striping.savedNanos).put("instances", striping.instances);
    json.put("capReached", striping.capReached).put("settles", striping.settles);
    json.put("longestSettleNanos", striping.longestSettleNanos).key("drops").object();
    for (Map.Entry<String, Long> drop : striping.drops.entrySet()) {
      json.put(drop.getKey(), drop.getValue().longValue());
    }
    json.end().end();
  }
}
