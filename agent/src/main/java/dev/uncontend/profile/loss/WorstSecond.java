package dev.uncontend.profile.loss;

/** Finds the stretch of one second in which a field surely lost the most time. */
public final class WorstSecond {
  /** A field is contended if it costs this share of one core. */
  public static final double THRESHOLD = 0.01;

  private static final int SLICES = (int) (1_000_000_000 / Slices.NANOS);

  /** Standard errors by which an estimate is marked down before it counts. */
  private static final double CAUTION = 1.2;

  private final long[] slice = new long[SLICES];
  private final double[] lost = new double[SLICES];
  private final int[] evidence = new int[SLICES];
  private final int leastEvidence;
  private double worst;

  /** A second counts only if it rests on so many observations. */
  public WorstSecond(int leastEvidence) {
    this.leastEvidence = leastEvidence;
  }

  /** The evidence is the number of probes or polls that showed contention. */
  public void add(long index, double lostNanos, int probes) {
    int at = (int) (index % SLICES);
    if (slice[at] != index) {
      slice[at] = index;
      lost[at] = 0;
      evidence[at] = 0;
    }
    lost[at] += lostNanos;
    evidence[at] += probes;
    double sum = 0;
    int count = 0;
    for (int i = 0; i < SLICES; i++) {
      if (index - slice[i] < SLICES) {
        sum += lost[i];
        count += evidence[i];
      }
    }
    if (count >= leastEvidence) {
      worst = Math.max(worst, lowerBound(sum, count));
    }
  }

  /** What was surely lost, of an estimate that rests on so many probes. */
  public static double lowerBound(double lostNanos, double probes) {
    return lostNanos * (1 - CAUTION / Math.sqrt(Math.max(1, probes)));
  }

  public boolean isContended(long runNanos) {
    return worst > 0 && worst >= THRESHOLD * Math.min(1e9, (double) runNanos);
  }
}
