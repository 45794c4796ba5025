package dev.uncontend.config;

import java.util.Locale;
import java.util.concurrent.TimeUnit;

/** The table of agent options. */
enum Option {
  OUT("report.json"),
  QUIET(""),
  TOP("10"),
  INCLUDE("com.acme.*"),
  EXCLUDE("java.*"),
  SAMPLE("auto"),
  DELAY("30s"),
  DURATION("5m"),
  EVERY("10s"),
  JFR(""),
  STRIPE("com.acme.Stats.hits"),
  UPDATERS("com.acme.Bank.money"),
  NOSTRIPE("com.acme.Stats.hits"),
  FORCE(""),
  TRIAL(""),

  VOLATILES("com.acme.*");

  private static final long MIN_NANOS = TimeUnit.MILLISECONDS.toNanos(1);

  final String key = name().toLowerCase(Locale.ROOT);

  /** An example value for error messages. It is empty if the option takes no value. */
  final String example;

  Option(String example) {
    this.example = example;
  }

  boolean needsValue() {
    return !example.isEmpty() && this != STRIPE;
  }

  /**
   * Stores the value, which is empty if none was given. Files and patterns add up when an option is
   * repeated; otherwise the last one wins.
   */
  void apply(String value, Options options) {
    switch (this) {
      case OUT:
        options.out.add(value);
        break;
      case QUIET:
        options.quiet = true;
        break;
      case TOP:
        options.top = parseCount(value, "a whole number from 1 up");
        break;
      case INCLUDE:
        options.include = options.include.plus(Patterns.parse(value));
        break;
      case EXCLUDE:
        options.exclude = options.exclude.plus(Patterns.parse(value));
        break;
      case SAMPLE:
        options.profiles = !value.equals("off");
        options.sample =
            value.equals("auto") || value.equals("off")
                ? 0
                : parseCount(value, "auto, off or a whole number from 1 up");
        break;
      case DELAY:
        options.delayNanos = Durations.parse(value);
        break;
      case DURATION:
        options.durationNanos = parseInterval(value);
        break;
      case EVERY:
        options.everyNanos = parseInterval(value);
        break;
      case JFR:
        options.jfr = true;
        break;
      case STRIPE:
        applyStripe(value, options);
        break;
      case UPDATERS:
        options.updaters = options.updaters.plus(Patterns.parse(value));
        break;
      case NOSTRIPE:
        options.nostripe = options.nostripe.plus(Patterns.parse(value));
        break;
      case VOLATILES:
        options.volatiles = options.volatiles.plus(Patterns.parse(value));
        break;
      case FORCE:
        options.force = true;
        break;
      case TRIAL:
        options.trial = true;
        break;
    }
  }

  private static void applyStripe(String value, Options options) {
    String word = value.toLowerCase(Locale.ROOT);
    options.stripeSwitchedOff = word.equals("off") || word.equals("false");
    if (options.stripeSwitchedOff) {
      options.stripe = Patterns.NONE;
      options.stripeFile = "";
    } else if (value.startsWith("@")) {
      options.stripeFile = Quotes.unwrap(value.substring(1));
      if (options.stripeFile.isEmpty()) {
        throw new IllegalArgumentException("'@' needs a file name after it");
      }
    } else {
      boolean everything = word.isEmpty() || word.equals("on") || word.equals("true");
      options.stripe = options.stripe.plus(everything ? Patterns.ALL : Patterns.parse(value));
    }
  }

  private static int parseCount(String value, String expected) {
    String message = "'" + value + "' is not " + expected;
    try {
      int count = Integer.parseInt(value);
      if (count < 1) {
        throw new IllegalArgumentException(message);
      }
      return count;
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(message, e);
    }
  }

  private static long parseInterval(String value) {
    long nanos = Durations.parse(value);
    if (nanos < MIN_NANOS) {
      throw new IllegalArgumentException("'" + value + "' is less than 1ms");
    }
    return nanos;
  }
}
