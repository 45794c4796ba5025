package dev.uncontend.model;

/** A hotspot's figures for each second of its run, so that runs of any length compare. */
public final class Rates {
  /** The cost from which a field counts as contended. */
  public static final double THRESHOLD_CORES = 0.01;

  /** The rates of a hotspot that a report does not hold. */
  public static final Rates NONE = new Rates(false, false, false, 0, 0, 0, 0);

  private static final int FEWEST_SAMPLES_TO_JUDGE = 3;

  public final boolean contended;

  /** Whether it is not contended although its own figures leave that open. */
  public final boolean unjudged;

  public final boolean repaired;
  public final double coresLost;

  /** The threads that were blocked or parked on it, on average. */
  public final double threadsWaiting;

  public final double operationsPerSecond;

  /** How many samples the rates rest on. */
  public final double samples;

  private Rates(
      boolean contended,
      boolean unjudged,
      boolean repaired,
      double coresLost,
      double threadsWaiting,
      double operationsPerSecond,
      double samples) {
    this.contended = contended;
    this.unjudged = unjudged && !contended;
    this.repaired = repaired;
    this.coresLost = coresLost;
    this.threadsWaiting = threadsWaiting;
    this.operationsPerSecond = operationsPerSecond;
    this.samples = samples;
  }

  public static Rates of(Hotspot hotspot, double seconds) {
    double perSecond = seconds > 0 ? 1 / seconds : 0;
    // A calm field has few samples too, but no sign of a second writer. Stripes explain such signs.
    boolean barelySampled =
        hotspot.samples < FEWEST_SAMPLES_TO_JUDGE
            && (hotspot.handoffs > 0 || hotspot.shared)
            && !hotspot.wasRepaired();
    return new Rates(
        hotspot.contended,
        barelySampled || hotspot.costNanos() / 1e9 * perSecond >= THRESHOLD_CORES,
        hotspot.wasRepaired(),
        hotspot.lostNanos / 1e9 * perSecond,
        hotspot.waitedNanos / 1e9 * perSecond,
        hotspot.counts.operations * perSecond,
        (double) hotspot.samples);
  }

  /** What a run that cannot see waits would have found. */
  public static Rates withoutWaits(Hotspot hotspot, double seconds) {
    Rates all = of(hotspot, seconds);
    if (hotspot.waitedNanos == 0 && hotspot.spinNanos == 0) {
      return all;
    }
    double cores =
        seconds > 0 ? Math.max(0, hotspot.lostNanos - hotspot.spinNanos) / 1e9 / seconds : 0;
    return new Rates(
        all.contended && cores >= THRESHOLD_CORES,
        all.unjudged && cores >= THRESHOLD_CORES,
        all.repaired,
        cores,
        0,
        all.operationsPerSecond,
        all.samples);
  }

  /** Both kinds of loss together. */
  public double cost() {
    return coresLost + threadsWaiting;
  }

  /** Both hotspots must come from the same run. */
  public Rates plus(Rates other) {
    return new Rates(
        contended || other.contended,
        unjudged || other.unjudged,
        repaired || other.repaired,
        coresLost + other.coresLost,
        threadsWaiting + other.threadsWaiting,
        operationsPerSecond + other.operationsPerSecond,
        samples + other.samples);
  }
}
