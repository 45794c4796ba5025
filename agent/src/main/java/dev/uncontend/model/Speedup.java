package dev.uncontend.model;

/** How many times better a figure was with the repairs, and a 95% interval for that. */
public class Speedup {
  /** Above 1 is better, both for a time and for a rate. */
  public final double speedup;

  public final double low;
  public final double high;

  public Speedup(double speedup, double low, double high) {
    this.speedup = speedup;
    this.low = low;
    this.high = high;
  }

  public final boolean isFaster() {
    return low > 1;
  }

  public final boolean isSlower() {
    return high < 1;
  }

  /** The spelling in reports. */
  public final String verdict() {
    return isFaster() ? "faster" : isSlower() ? "slower" : "no-measurable-difference";
  }
}
