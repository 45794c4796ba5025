package dev.uncontend.config;

import java.util.Locale;

/** Reads the text after {@code -javaagent:uncontend.jar=}. */
public final class OptionParser {
  private OptionParser() {}

  /**
   * Reads a comma-separated list of {@code option} and {@code option=value}.
   *
   * @throws IllegalArgumentException with a message for the user, if anything is wrong
   */
  public static Options parse(String text) {
    Options options = new Options();
    for (String item : Quotes.unwrap(text).split(",", -1)) {
      if (!item.isBlank()) {
        apply(item, options);
      }
    }
    if (options.stripeSwitchedOff) {
      // These are ignored and not refused, so that a user can switch striping off with one edit.
      options.updaters = Patterns.NONE;
      options.nostripe = Patterns.NONE;
      options.force = false;
      options.trial = false;
    }
    requireStripe(!options.updaters.isEmpty(), Option.UPDATERS, options);
    requireStripe(!options.nostripe.isEmpty(), Option.NOSTRIPE, options);
    requireStripe(options.force, Option.FORCE, options);
    requireStripe(options.trial, Option.TRIAL, options);
    if (!options.profiles) {
      checkUnprofiled(options);
    }
    if (options.trial && options.force) {
      throw new IllegalArgumentException(
          "option 'trial' cannot measure under 'force', which slows the program");
    }
    if (!options.stripeFile.isEmpty()) {
      // A bare "stripe" beside the file would approve everything, whatever the file says.
      options.stripe = options.stripe.matchesEverything() ? Patterns.NONE : options.stripe;
    }
    if (options.everyNanos > 0 && options.out.isEmpty()) {
      throw new IllegalArgumentException("option 'every' needs a file to rewrite; add out=FILE");
    }
    return options;
  }

  /**
   * Refuses what an attach cannot do, because it would have to rewrite classes that are running.
   *
   * @throws IllegalArgumentException with the reason, and what to do instead
   */
  public static void requireProfileOnly(Options options) {
    if (options.stripes()) {
      throw new IllegalArgumentException(
          "option 'stripe' does not work after an attach, because classes that are already running cannot be rewritten safely; start the JVM with -javaagent:uncontend.jar=stripe,sample=off, or with stripe=@FILE,sample=off to repair later with no restart");
    }
    if (!options.volatiles.isEmpty()) {
      throw new IllegalArgumentException(
          "option 'volatiles' does not work after an attach, because classes that are already running cannot be rewritten safely; start the JVM with -javaagent:uncontend.jar=volatiles="
              + options.volatiles);
    }
  }

  private static void checkUnprofiled(Options options) {
    if (options.stripeSwitchedOff) {
      throw new IllegalArgumentException(
          "option 'sample' is off and so is 'stripe', which leaves the agent nothing to do; remove sample=off to profile, or remove the agent");
    }
    if (!options.stripes()) {
      throw new IllegalArgumentException(
          "sample=off works only together with 'stripe', since the agent would otherwise do nothing");
    }
    if (!options.volatiles.isEmpty()) {
      throw new IllegalArgumentException(
          "option 'volatiles' only profiles, so it cannot go with sample=off; remove one of them");
    }
  }

  private static void apply(String item, Options options) {
    int equals = item.indexOf('=');
    Option option = find((equals < 0 ? item : item.substring(0, equals)).strip());
    String value = equals < 0 ? "" : Quotes.unwrap(item.substring(equals + 1));
    String name = "option '" + option.key + "'";
    if (option.example.isEmpty() && equals >= 0) {
      throw new IllegalArgumentException(name + " takes no value; write just " + option.key);
    }
    if (value.isEmpty() && (option.needsValue() || equals >= 0)) {
      throw new IllegalArgumentException(
          name + " needs a value, as in " + option.key + "=" + option.example);
    }
    try {
      option.apply(value, options);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("bad value for " + name + ": " + e.getMessage(), e);
    }
  }

  private static Option find(String key) {
    if (key.equals("owned")) {
      throw new IllegalArgumentException("option 'owned' no longer exists; remove it");
    }
    Option nearest = Option.OUT;
    int least = Integer.MAX_VALUE;
    for (Option option : Option.values()) {
      if (option.key.equals(key)) {
        return option;
      }
      String lower = key.toLowerCase(Locale.ROOT);
      boolean prefix = lower.startsWith(option.key) || option.key.startsWith(lower);
      int distance = 2 * editDistance(lower, option.key) / (prefix ? 3 : 1);
      if (distance < least) {
        least = distance;
        nearest = option;
      }
    }
    throw new IllegalArgumentException(
        "unknown option '" + key + "' (did you mean '" + nearest.key + "'?)");
  }

  private static int editDistance(String from, String to) {
    int[] row = new int[to.length() + 1];
    for (int j = 0; j < row.length; j++) {
      row[j] = j;
    }
    for (int i = 1; i <= from.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j < row.length; j++) {
        int replace = diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replace, 1 + Math.min(row[j], row[j - 1]));
      }
    }
    return row[to.length()];
  }

  private static void requireStripe(boolean given, Option option, Options options) {
    if (given && !options.stripes()) {
      throw new IllegalArgumentException(
          "option '" + option.key + "' works only together with 'stripe'");
    }
  }
}
