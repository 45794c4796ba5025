package dev.uncontend.report.read;

import dev.uncontend.model.Access;
import dev.uncontend.model.Counts;
import dev.uncontend.model.Element;
import dev.uncontend.model.FieldUse;
import dev.uncontend.model.FieldUses;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Location;
import dev.uncontend.model.Moment;
import dev.uncontend.model.Obstacle;
import dev.uncontend.model.Role;
import dev.uncontend.model.Site;
import dev.uncontend.model.Stack;
import dev.uncontend.model.StripingSummary;
import dev.uncontend.model.Use;
import dev.uncontend.model.Verdict;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads one entry of {@code hotspots}. */
final class HotspotReader {
  private HotspotReader() {}

  static Hotspot read(JsonObject json) throws UnreadableReportException {
    json.require("name", "contended", "verdict", "operations", "lostNanos");
    Hotspot.Builder hotspot = new Hotspot.Builder(json.text("name"));
    hotspot.resolved = json.flag("resolved");
    hotspot.type = json.text("type");
    hotspot.jar = json.text("jar");
    hotspot.access = access(json);
    hotspot.role = role(json);
    hotspot.holdsDouble = json.flag("holdsDouble");
    hotspot.resultTested = json.flag("resultTested");
    hotspot.heldBy = json.texts("heldBy");
    hotspot.sharesLineWith = json.texts("sharesLineWith");
    hotspot.contended = json.flag("contended");
    hotspot.shared = json.flag("shared");
    hotspot.saturated = json.flag("saturated");
    hotspot.verdict = verdict(json);
    hotspot.automatic = json.flag("automatic");
    hotspot.obstacle = Obstacle.saved(json.text("obstacle"));
    hotspot.counts = counts(json);
    hotspot.reads = json.count("reads");
    hotspot.handoffs = json.count("handoffs");
    hotspot.threads = json.count("threads");
    hotspot.threadNames = json.texts("threadNames");
    hotspot.instances = json.count("instances");
    hotspot.samples = json.count("samples");
    hotspot.lostNanos = json.count("lostNanos");
    hotspot.spinNanos = json.count("spinNanos");
    hotspot.waitedNanos = json.count("waitedNanos");
    hotspot.jdkField = json.text("jdkField");
    hotspot.uses = uses(json);
    hotspot.predictedSavedNanos = json.whole("predictedSavedNanos");
    hotspot.sites = sites(json);
    hotspot.caller = caller(json);
    hotspot.stacks =
        json.objects(
            "stacks",
            stack ->
                new Stack(
                    stack.texts("frames"), stack.count("lostNanos"), stack.count("waitedNanos")));
    hotspot.timeline = json.objects("timeline", HotspotReader::moment);
    hotspot.elements =
        json.objects(
            "elements",
            element -> new Element(element.smallCount("index"), element.count("operations")));
    hotspot.striping = json.has("striping") ? striping(json.object("striping")) : null;
    return hotspot.build();
  }

  private static Verdict verdict(JsonObject json) throws UnreadableReportException {
    String key = json.text("verdict");
    for (Verdict verdict : Verdict.values()) {
      if (verdict.key.equals(key)) {
        return verdict;
      }
    }
    throw json.refuse("verdict", "is '" + key + "', which is not a verdict");
  }

  /** A report that does not say is from a release that saw only atomics and updaters. */
  private static Access access(JsonObject json) throws UnreadableReportException {
    if (!json.has("access")) {
      return json.text("type").endsWith("Updater") ? Access.UPDATER : Access.ATOMIC;
    }
    for (Access access : Access.values()) {
      if (access.key.equals(json.text("access"))) {
        return access;
      }
    }
    throw json.refuse("access", "is '" + json.text("access") + "', which is not a kind of access");
  }

  /** A role that this release does not know gets no advice of its own. */
  private static Role role(JsonObject json) throws UnreadableReportException {
    for (Role role : Role.values()) {
      if (role.key.equals(json.text("role"))) {
        return role;
      }
    }
    return Role.UNKNOWN;
  }

  private static @Nullable Location caller(JsonObject json) throws UnreadableReportException {
    return place(json, "caller");
  }

  private static @Nullable Location place(JsonObject json, String key)
      throws UnreadableReportException {
    return json.has(key) ? location(json.object(key)) : null;
  }

  private static @Nullable FieldUses uses(JsonObject hotspot) throws UnreadableReportException {
    FieldUses.Builder uses = new FieldUses.Builder();
    uses.others.addAll(hotspot.objects("uses", HotspotReader::fieldUse));
    if (uses.others.isEmpty() && !hotspot.has("usesSearch")) {
      return null;
    }
    JsonObject search = hotspot.object("usesSearch");
    uses.scope = FieldUses.Scope.LOADED;
    for (FieldUses.Scope scope : FieldUses.Scope.values()) {
      uses.scope = scope.key.equals(search.text("scope")) ? scope : uses.scope;
    }
    uses.classes = search.count("classes");
    uses.complete = search.flag("complete");
    uses.hot.addAll(search.objects("hot", HotspotReader::fieldUse));
    uses.writeUnderReadLock = place(search, "writeUnderReadLock");
    uses.itemReturned = place(search, "itemReturned");
    return uses.build();
  }

  private static FieldUse fieldUse(JsonObject json) throws UnreadableReportException {
    return new FieldUse(
        location(json),
        json.text("operation"),
        json.text("receiver"),
        json.flag("resultUsed"),
        json.text("constants"));
  }

  private static List<Site> sites(JsonObject json) throws UnreadableReportException {
    List<Site> sites = new ArrayList<>();
    sites.addAll(
        json.objects(
            "sites",
            site ->
                new Site(
                    location(site), use(site), counts(site), caller(site), place(site, "origin"))));
    sites.addAll(
        json.objects(
            "readSites",
            site ->
                new Site(
                    location(site), Use.READ, counts(site), caller(site), place(site, "origin"))));
    return sites;
  }

  /** A site that does not say gets the use that claims least. */
  private static Use use(JsonObject site) throws UnreadableReportException {
    for (Use use : Use.values()) {
      if (use.key.equals(site.text("use"))) {
        return use;
      }
    }
    return site.count("casAttempts") > 0 ? Use.CAS : Use.ADD_AND_USE;
  }

  private static Location location(JsonObject json) throws UnreadableReportException {
    json.require("class", "method");
    return new Location(
        json.text("class"),
        json.text("method"),
        json.text("file"),
        json.whole("line") < 0 ? 0 : json.smallCount("line"),
        json.text("jar"));
  }

  private static Counts counts(JsonObject json) throws UnreadableReportException {
    return new Counts(
        json.count("operations"),
        json.count("casAttempts"),
        json.count("casFailures"),
        json.count("retries"));
  }

  private static Moment moment(JsonObject json) throws UnreadableReportException {
    return new Moment(
        json.count("second"),
        json.count("operations"),
        json.count("lostNanos"),
        json.count("waitedNanos"));
  }

  private static StripingSummary striping(JsonObject json) throws UnreadableReportException {
    StripingSummary.Builder striping = new StripingSummary.Builder();
    striping.operations = json.count("operations");
    striping.ownedOperations = json.count("ownedOperations");
    striping.skipped = json.count("skipped");
    striping.savedNanos = json.whole("savedNanos");
    striping.instances = json.count("instances");
    striping.active = json.count("active");
    striping.activeUnknown = !json.has("active");
    striping.pausedOperations = json.count("pausedOperations");
    striping.unprofiledOperations = json.count("unprofiledOperations");
    striping.capReached = json.flag("capReached");
    striping.settles = json.count("settles");
    striping.longestSettleNanos = json.count("longestSettleNanos");
    striping.barriers = json.count("barriers");
    JsonObject reasons = json.object("drops");
    for (String reason : reasons.keys()) {
      striping.drops.put(reason, reasons.count(reason));
    }
    return striping.build();
  }
}
