package dev.uncontend.profile.loss;

import dev.uncontend.model.Moment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A field's activity over time. As the run gets longer, each entry covers more seconds. */
public final class Timeline {
  private static final int MOST_ENTRIES = 128;

  /** Operations and lost nanoseconds, in pairs. */
  private double[] sums = new double[2];

  private long step = 1;

  /** The seconds for each entry that make this second fit. */
  public static long stepAt(long second) {
    return Math.max(1, Long.highestOneBit(second / MOST_ENTRIES) * 2);
  }

  public void add(long second, double operations, double lostNanos) {
    coarsenTo(stepAt(second));
    int index = 2 * (int) (second / step);
    if (index >= sums.length) {
      sums = Arrays.copyOf(sums, Math.min(2 * MOST_ENTRIES, 2 * index));
    }
    sums[index] += operations;
    sums[index + 1] += lostNanos;
  }

  private void coarsenTo(long wanted) {
    for (; step < wanted; step *= 2) {
      double[] merged = new double[sums.length];
      for (int i = 0; i < sums.length; i++) {
        merged[i / 4 * 2 + i % 2] += sums[i];
      }
      sums = merged;
    }
  }

  /** The entries in which anything happened. */
  public List<Moment> moments(long wantedStep, double operationsScale, double lostScale) {
    coarsenTo(wantedStep);
    List<Moment> moments = new ArrayList<>();
    for (int i = 0; i < sums.length; i += 2) {
      if (sums[i] > 0 || sums[i + 1] > 0) {
        moments.add(
            new Moment(
                i / 2 * step,
                Math.round(sums[i] * operationsScale),
                Math.round(sums[i + 1] * lostScale)));
      }
    }
    return moments;
  }
}
