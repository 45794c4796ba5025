package dev.uncontend.model;

/** The speed-up in one figure of {@code compare}, with the runs behind it. */
public final class Gain extends Speedup {
  public final Series series;

  public Gain(Series series, double speedup, double low, double high) {
    super(speedup, low, high);
    this.series = series;
  }
}
