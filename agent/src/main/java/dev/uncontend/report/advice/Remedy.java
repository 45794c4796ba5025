package dev.uncontend.report.advice;

import dev.uncontend.model.Access;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Location;
import dev.uncontend.model.Projects;
import dev.uncontend.model.Report;
import dev.uncontend.model.Site;
import dev.uncontend.report.common.Findings;
import dev.uncontend.report.common.StripingWording;

/**
 * Chooses a hotspot's advice. No advice may break a program that follows it, so whatever depends on
 * something that the agent cannot know is said with its condition.
 */
public final class Remedy {
  private Remedy() {}

  /** The advice in a profile, which depends on what the hotspot costs and what the agent did. */
  public static Advice of(Hotspot hotspot, Report report) {
    if (hotspot.wasWithdrawn()) {
      return noChange(
          "withdrawn",
          "It was repaired until it was taken out of the approved file. Put it back to stripe it again.");
    }
    if (!hotspot.contended && hotspot.wasRepaired()) {
      return noChange(
          "repaired",
          "It is repaired. Keep the stripe option, or make the same change in the source.");
    }
    if (!hotspot.contended && hotspot.samples == 0 && hotspot.striping != null) {
      return noChange(
          "not profiled",
          "No profile has samples of it. Run without sample=off to learn what it costs.");
    }
    if (Findings.isUnjudged(hotspot, report)) {
      return noChange(
          Findings.isMinor(hotspot, report) ? "not judged" : "not judged: profile for longer",
          "This run has too little evidence to tell whether threads fight over it. A longer profile has more.");
    }
    if (!hotspot.contended) {
      return noChange("nothing", "Threads do not fight over it. Leave it as it is.");
    }
    if (Findings.isMinor(hotspot, report)) {
      return noChange(
          "too small to fix",
          "It costs so little that a change to this field alone would gain almost nothing.");
    }
    return ofFinding(hotspot, report);
  }

  /** The change that the field's authors can make, however little the field costs now. */
  public static Advice inTheSource(Hotspot hotspot) {
    return new FixChooser(hotspot).choose();
  }

  private static Advice noChange(String brief, String explanation) {
    return new Advice(brief, explanation, "");
  }

  /** The change in the source, led by what the agent or the user of a library can do instead. */
  private static Advice ofFinding(Hotspot hotspot, Report report) {
    boolean falselyShared = !hotspot.sharesLineWith.isEmpty();
    Advice advice =
        falselyShared
            ? new FixChooser(hotspot).forFalseSharing(report.environment.java)
            : inTheSource(hotspot);
    String library = libraryOf(hotspot, report);
    String upstream =
        "It is in "
            + library
            + ". If that is not your code, look for a newer release or report it upstream; the change in the source is for its authors.";
    if (hotspot.wasRepaired()) {
      String source =
          library.isEmpty() ? "To keep the gain without the agent, change the source." : upstream;
      advice.ledBy("repaired", "The agent repaired it, exactly. " + source);
    } else if (hotspot.canBeStriped() && report.stripeRequested && !hotspot.obstacle.isUnlisted()) {
      advice.ledBy(
          "left alone", "The agent left it alone: " + StripingWording.reason(hotspot) + ".");
    } else if (hotspot.canBeStriped()) {
      boolean updater = hotspot.access == Access.UPDATER;
      advice.ledBy(
          updater ? "stripe it, with updaters=" : "stripe it",
          "The hot adds' results are dropped, so the stripe option can repair it"
              + (updater ? " if updaters= lists it too. " : ", exactly. ")
              + (library.isEmpty() ? "You can also change the source." : upstream));
    } else if (library.isEmpty()) {
      return advice;
    } else {
      String users =
          " Its users can call it less often or, where threads need not share its object, give each its own.";
      if (falselyShared) {
        return advice.ledBy("false sharing: share it less, or report it", upstream + users);
      }
      advice.ledBy("share it less, or report it", upstream + users);
    }
    return advice.withJob(hotspot.role);
  }

  /**
   * The jar of the code that would have to change, if that code seems to be a library's; otherwise
   * empty. The package of the main class tells the application's own code from a library's.
   */
  private static String libraryOf(Hotspot hotspot, Report report) {
    if (hotspot.sites.isEmpty()) {
      return "";
    }
    Site site = hotspot.sites.get(0);
    Location code = FixChooser.isJdk(site.location.className) ? hotspot.caller : site.location;
    if (code == null || !code.jar.contains(".jar")) {
      return "";
    }
    boolean foreign =
        report.mainClass.isEmpty()
            ? site.caller != null && site.caller.jar.isEmpty()
            : !Projects.of(code.className).equals(Projects.of(report.mainClass));
    return foreign ? code.jar : "";
  }
}
