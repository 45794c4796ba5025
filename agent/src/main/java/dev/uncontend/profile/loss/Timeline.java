package dev.uncontend.profile.loss;

import dev.uncontend.model.Moment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A field's activity over time. As the run gets longer, each entry covers more seconds. */
public final class Timeline {
  private static final int MAX_ENTRIES = 128;
  private static final long SECOND = 1_000_000_000;

  /** The length of an entry in {@link #sums}: operations, lost time and waited time. */
  private static final int WIDTH = 3;

  private double[] sums = new double[0];
  private long step = 1;

  /** The seconds that each entry covers in a run of this length. It is a power of two. */
  public static long stepOf(long runNanos) {
    return Math.max(1, Long.highestOneBit(runNanos / SECOND / MAX_ENTRIES) * 2);
  }

  public void add(long sinceStartNanos, double operations, double lostNanos, double waitedNanos) {
    coarsenTo(stepOf(sinceStartNanos));
    int index = WIDTH * (int) (sinceStartNanos / SECOND / step);
    if (index >= sums.length) {
      sums = Arrays.copyOf(sums, index + WIDTH);
    }
    sums[index] += operations;
    sums[index + 1] += lostNanos;
    sums[index + 2] += waitedNanos;
  }

  private void coarsenTo(long wantedStep) {
    for (; step < wantedStep; step *= 2) {
      double[] merged = new double[sums.length];
      for (int i = 0; i < sums.length; i++) {
        merged[i / WIDTH / 2 * WIDTH + i % WIDTH] += sums[i];
      }
      sums = merged;
    }
  }

  /** Spreads a row's totals over the run, in the proportions that were recorded. */
  public List<Moment> moments(long runNanos, long operations, long lostNanos, long waitedNanos) {
    coarsenTo(stepOf(runNanos));
    double[] recorded = new double[WIDTH];
    for (int i = 0; i < sums.length; i++) {
      recorded[i % WIDTH] += sums[i];
    }
    List<Moment> moments = new ArrayList<>();
    for (int i = 0; i < sums.length; i += WIDTH) {
      Moment moment =
          new Moment(
              i / WIDTH * step,
              share(operations, sums[i], recorded[0]),
              share(lostNanos, sums[i + 1], recorded[1]),
              share(waitedNanos, sums[i + 2], recorded[2]));
      if (moment.operations > 0 || moment.lostNanos > 0 || moment.waitedNanos > 0) {
        moments.add(moment);
      }
    }
    return moments;
  }

  private static long share(long total, double part, double whole) {
    return part == 0 ? 0 : Math.round((double) total * part / whole);
  }
}
