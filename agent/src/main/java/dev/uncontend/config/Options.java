package dev.uncontend.config;

import java.util.ArrayList;
import java.util.List;

/** The agent's options. {@link OptionParser} fills them in, and nothing changes them afterwards. */
public final class Options {
  /** Report files, with their {@code %} placeholders still in them. */
  public final List<String> out = new ArrayList<>();

  public boolean quiet;
  public int top = 5;
  public Patterns include = Patterns.NONE;
  public Patterns exclude = Patterns.NONE;

  /** One operation in this many, or 0 for {@code auto}. */
  public int sample;

  /** False under {@code sample=off}, which stripes with no profiler. */
  public boolean profiles = true;

  public long delayNanos;

  /** How long the JIT may recompile before sampling begins. Only {@code attach} sets it. */
  public long warmUpNanos;

  /** 0 for the whole run. */
  public long durationNanos;

  /** 0 to write the files only at the end. */
  public long everyNanos;

  public boolean jfr;

  /** The fields that may be repaired, beside those in {@link #stripeFile}. */
  public Patterns stripe = Patterns.NONE;

  /** The name after {@code stripe=@}, or empty. */
  public String stripeFile = "";

  public boolean trial;

  /** The process id by which a command attached the agent, or 0. */
  public long attachedTo;

  /** Whether the last {@code stripe} option was {@code stripe=off}. */
  boolean stripeSwitchedOff;

  public Patterns updaters = Patterns.NONE;
  public Patterns nostripe = Patterns.NONE;
  public boolean force;

  /** The volatile fields whose plain writes are profiled. */
  public Patterns volatiles = Patterns.NONE;

  public boolean stripes() {
    return !stripe.isEmpty() || !stripeFile.isEmpty();
  }

  /**
   * Whether {@code include=} and {@code exclude=} let a report show a hotspot. The alias is its
   * second name, or empty if it has none.
   */
  public boolean reports(String name, String alias) {
    String other = alias.isEmpty() ? name : alias;
    return (include.isEmpty() || include.matches(name) || include.matches(other))
        && !exclude.matches(name)
        && !exclude.matches(other);
  }
}
