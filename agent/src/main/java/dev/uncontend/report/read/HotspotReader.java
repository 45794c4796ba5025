package dev.uncontend.report.read;

import dev.uncontend.model.Access;
import dev.uncontend.model.Counts;
import dev.uncontend.model.Element;
import dev.uncontend.model.FieldUse;
import dev.uncontend.model.FieldUses;
import dev.uncontend.model.FieldUses.Scope;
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
import org.jspecify.annotations.Nullable;

/** Reads one entry of {@code hotspots}. */
final class HotspotReader {
  private HotspotReader() {}

  static Hotspot read(JsonObject json) {
    json.require("name", "contended", "verdict", "operations", "lostNanos");
    Hotspot hotspot = json.fill(new Hotspot(json.text("name")), "predictedSavedNanos");
    // A report without this key is from a release that saw only atomics and updaters.
    hotspot.access = hotspot.type.endsWith("Updater") ? Access.UPDATER : Access.ATOMIC;
    if (json.has("access")) {
      hotspot.access =
          json.choice("access", Access.values(), access -> access.key)
              .orElseThrow(() -> json.refuseValue("access", "a kind of access"));
    }
    hotspot.verdict =
        json.choice("verdict", Verdict.values(), verdict -> verdict.key)
            .orElseThrow(() -> json.refuseValue("verdict", "a verdict"));
    // A later release may know more roles.
    hotspot.role = json.choice("role", Role.values(), role -> role.key).orElse(Role.UNKNOWN);
    hotspot.obstacle = Obstacle.saved(json.text("obstacle"));
    hotspot.counts = counts(json);
    hotspot.uses = uses(json);
    hotspot.sites = json.objects("sites", site -> site(site, use(site)));
    hotspot.sites.addAll(json.objects("readSites", site -> site(site, Use.READ)));
    hotspot.caller = place(json, "caller");
    hotspot.stacks = json.objects("stacks", HotspotReader::stack);
    hotspot.timeline = json.objects("timeline", HotspotReader::moment);
    hotspot.elements = json.objects("elements", HotspotReader::element);
    hotspot.striping = json.has("striping") ? striping(json.object("striping")) : null;
    return hotspot;
  }

  private static @Nullable FieldUses uses(JsonObject hotspot) {
    JsonObject search = hotspot.object("usesSearch");
    FieldUses uses = search.fill(new FieldUses());
    uses.scope = search.choice("scope", Scope.values(), scope -> scope.key).orElse(Scope.LOADED);
    uses.hot.addAll(search.objects("hot", HotspotReader::fieldUse));
    uses.others.addAll(hotspot.objects("uses", HotspotReader::fieldUse));
    uses.writeUnderReadLock = place(search, "writeUnderReadLock");
    uses.itemReturned = place(search, "itemReturned");
    return uses.others.isEmpty() && !hotspot.has("usesSearch") ? null : uses;
  }

  private static FieldUse fieldUse(JsonObject json) {
    return new FieldUse(
        location(json),
        json.text("operation"),
        json.text("receiver"),
        json.flag("resultUsed"),
        json.text("constants"));
  }

  private static Site site(JsonObject json, Use use) {
    return new Site(
        location(json), use, counts(json), place(json, "caller"), place(json, "origin"));
  }

  /** A site with no known use gets one that cannot be striped, so that no advice is wrong. */
  private static Use use(JsonObject site) {
    return site.choice("use", Use.values(), use -> use.key)
        .orElse(site.count("casAttempts") > 0 ? Use.CAS : Use.ADD_AND_USE);
  }

  private static @Nullable Location place(JsonObject json, String key) {
    return json.has(key) ? location(json.object(key)) : null;
  }

  private static Location location(JsonObject json) {
    json.require("class", "method");
    int line = json.whole("line") < 0 ? 0 : json.smallCount("line");
    return new Location(
        json.text("class"), json.text("method"), json.text("file"), line, json.text("jar"));
  }

  private static Counts counts(JsonObject json) {
    return new Counts(
        json.count("operations"),
        json.count("casAttempts"),
        json.count("casFailures"),
        json.count("retries"));
  }

  private static Stack stack(JsonObject json) {
    return new Stack(json.texts("frames"), json.count("lostNanos"), json.count("waitedNanos"));
  }

  private static Moment moment(JsonObject json) {
    return new Moment(
        json.count("second"),
        json.count("operations"),
        json.count("lostNanos"),
        json.count("waitedNanos"));
  }

  private static Element element(JsonObject json) {
    return new Element(json.smallCount("index"), json.count("operations"));
  }

  private static StripingSummary striping(JsonObject json) {
    StripingSummary striping = json.fill(new StripingSummary(), "savedNanos");
    striping.activeUnknown = !json.has("active");
    JsonObject drops = json.object("drops");
    drops.keys().forEach(reason -> striping.drops.put(reason, drops.count(reason)));
    return striping;
  }
}
