package dev.uncontend.model;

/** A hotspot's figures per second, so that runs of different lengths can be compared. */
public final class Rates {
  /** The cost from which a field counts as contended. */
  public static final double THRESHOLD_CORES = 0.01;

  /** The rates of a hotspot that a report does not hold. */
  public static final Rates NONE = new Rates();

  private static final int MIN_SAMPLES_TO_JUDGE = 3;

  public boolean contended;

  /** Whether it is not called contended, although its figures do not rule that out. */
  public boolean unjudged;

  public boolean repaired;
  public double coresLost;

  /** The threads that were blocked or parked on it, on average. */
  public double threadsWaiting;

  public double operationsPerSecond;

  /** How many samples the rates rest on. */
  public double samples;

  private Rates() {}

  public static Rates of(Hotspot hotspot, double seconds) {
    double perSecond = seconds > 0 ? 1 / seconds : 0;
    Rates rates = new Rates();
    rates.contended = hotspot.contended;
    rates.repaired = hotspot.wasRepaired();
    rates.coresLost = hotspot.lostNanos / 1e9 * perSecond;
    rates.threadsWaiting = hotspot.waitedNanos / 1e9 * perSecond;
    rates.operationsPerSecond = hotspot.counts.operations * perSecond;
    rates.samples = (double) hotspot.samples;
    // Every uncontended field has few samples, so that leaves a doubt only if there is a sign of a
    // second writer. A repaired field is known to have several writers.
    boolean barelySampled =
        hotspot.samples < MIN_SAMPLES_TO_JUDGE
            && (hotspot.handoffs > 0 || hotspot.shared)
            && !rates.repaired;
    rates.unjudged = !rates.contended && (barelySampled || rates.cost() >= THRESHOLD_CORES);
    return rates;
  }

  /** What a run that cannot see waits would have found. */
  public static Rates withoutWaits(Hotspot hotspot, double seconds) {
    Rates rates = of(hotspot, seconds);
    if (hotspot.waitedNanos > 0 || hotspot.spinNanos > 0) {
      long lostNanos = Math.max(0, hotspot.lostNanos - hotspot.spinNanos);
      rates.coresLost = seconds > 0 ? lostNanos / 1e9 / seconds : 0;
      rates.threadsWaiting = 0;
      rates.contended &= rates.coresLost >= THRESHOLD_CORES;
      rates.unjudged &= rates.coresLost >= THRESHOLD_CORES;
    }
    return rates;
  }

  /** The sum of cores lost and threads waiting. */
  public double cost() {
    return coresLost + threadsWaiting;
  }

  /** The sum of the rates of two hotspots of the same run. */
  public Rates plus(Rates other) {
    Rates sum = new Rates();
    sum.contended = contended || other.contended;
    sum.unjudged = !sum.contended && (unjudged || other.unjudged);
    sum.repaired = repaired || other.repaired;
    sum.coresLost = coresLost + other.coresLost;
    sum.threadsWaiting = threadsWaiting + other.threadsWaiting;
    sum.operationsPerSecond = operationsPerSecond + other.operationsPerSecond;
    sum.samples = samples + other.samples;
    return sum;
  }
}
