package dev.uncontend.model;

/** How many times better a figure was with striping, and a 95% interval for that. */
public final class Gain {
  public final Series series;

  /** Above 1 is better, whichever way the figure runs. */
  public final double speedup;

  public final double low;
  public final double high;

  public Gain(Series series, double speedup, double low, double high) {
    this.series = series;
    this.speedup = speedup;
    this.low = low;
    this.high = high;
  }

  public boolean isFaster() {
    return low > 1;
  }

  public boolean isSlower() {
    return high < 1;
  }

  /** The spelling in reports. */
  public String verdict() {
    return isFaster() ? "faster" : isSlower() ? "slower" : "no-measurable-difference";
  }
}
