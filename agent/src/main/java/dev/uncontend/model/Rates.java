package dev.uncontend.model;

/** A hotspot's figures for each second of its run, so that runs of any length compare. */
public final class Rates {
  /** The rates of a hotspot that a report does not hold. */
  public static final Rates NONE = new Rates(false, 0, 0, 0);

  public final boolean contended;
  public final double coresLost;
  public final double operationsPerSecond;

  /** How many samples the rates rest on. */
  public final double samples;

  private Rates(boolean contended, double coresLost, double operationsPerSecond, double samples) {
    this.contended = contended;
    this.coresLost = coresLost;
    this.operationsPerSecond = operationsPerSecond;
    this.samples = samples;
  }

  public static Rates of(Hotspot hotspot, double seconds) {
    double perSecond = seconds > 0 ? 1 / seconds : 0;
    return new Rates(
        hotspot.contended,
        hotspot.lostNanos / 1e9 * perSecond,
        hotspot.counts.operations * perSecond,
        (double) hotspot.samples);
  }

  /** Both hotspots must come from the same run. */
  public Rates plus(Rates other) {
    return new Rates(
        contended || other.contended,
        coresLost + other.coresLost,
        operationsPerSecond + other.operationsPerSecond,
        samples + other.samples);
  }
}
