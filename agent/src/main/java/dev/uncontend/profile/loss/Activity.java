package dev.uncontend.profile.loss;

import dev.uncontend.analysis.Traffic;
import dev.uncontend.profile.decode.Observation;
import dev.uncontend.profile.decode.ProbeReading;
import dev.uncontend.profile.sample.runtime.Neighbour;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One field's samples within one slice of time. */
final class Activity {
  /** With fewer samples than this, the first and last say little about when a burst ran. */
  private static final int MIN_SAMPLES_FOR_A_DURATION = 8;

  private static final int MAX_WORDS = 4096;

  final Set<Long> threads = new HashSet<>();
  double operations;

  int contendedProbes;

  private final Map<Long, double[]> transfersByWord = new HashMap<>();
  private int samples;
  private double squaredOperations;
  private double squaredTransfers;
  private long firstAt;
  private long lastAt;

  // Sums over the samples that had a probe, weighted by their operations.
  private double probed;
  private double handoffs;
  private double transfers;
  private double falseTransfers;
  private double reads;

  void add(Observation seen, @Nullable Neighbour neighbour) {
    double weight = seen.operations;
    firstAt = samples == 0 ? seen.sample.nanos : Math.min(firstAt, seen.sample.nanos);
    lastAt = samples == 0 ? seen.sample.nanos : Math.max(lastAt, seen.sample.nanos);
    samples++;
    operations += weight;
    squaredOperations += weight * weight;
    if (seen.sample.threadId != 0) {
      threads.add(seen.sample.threadId);
    }
    ProbeReading probe = seen.probe;
    if (neighbour != null) {
      contendedProbes++;
      threads.add(neighbour.threadId);
      falseTransfers += weight * neighbour.share;
      addShares(neighbour.line(), weight, neighbour.share, neighbour.share);
    } else if (probe != null && weight > 0) {
      contendedProbes += probe.showsContention() ? 1 : 0;
      for (long thread : probe.threads()) {
        threads.add(thread);
      }
      reads += weight * seen.readsPerOperation(probe);
      addShares(
          seen.explanation.word.key(), weight, probe.handoffShare(), seen.transferShare(probe));
    }
  }

  private void addShares(long word, double weight, double handoffShare, double transferShare) {
    double amount = weight * transferShare;
    probed += weight;
    handoffs += weight * handoffShare;
    transfers += amount;
    squaredTransfers += amount * amount;
    if (amount > 0 && transfersByWord.size() < MAX_WORDS) {
      transfersByWord.putIfAbsent(word, new double[1]);
      transfersByWord.get(word)[0] += amount;
    }
  }

  /**
   * Kish's effective sample size: the number of equally weighted samples that would be as precise
   * as these. It is 1 if a single sample has nearly all the operations or all the transfers.
   */
  double effectiveSamples() {
    return squaredTransfers == 0
        ? 1
        : Math.min(
            operations * operations / squaredOperations, transfers * transfers / squaredTransfers);
  }

  /** The share of the transfers that other words on the line caused. */
  double falseShare() {
    return transfers == 0 ? 0 : falseTransfers / transfers;
  }

  /** Takes the shares from an earlier slice, if no sample of this one had a probe. */
  void borrowSharesFrom(Activity earlier) {
    if (probed == 0) {
      probed = earlier.probed;
      handoffs = earlier.handoffs;
      transfers = earlier.transfers;
      falseTransfers = earlier.falseTransfers;
      reads = earlier.reads;
    }
  }

  double handoffs() {
    return overAllOperations(handoffs);
  }

  double reads() {
    return overAllOperations(reads);
  }

  /** Scales a sum over the probed operations up to all operations. */
  private double overAllOperations(double sum) {
    return probed == 0 ? 0 : sum * operations / probed;
  }

  Traffic traffic(long sliceNanos, int cores) {
    double nanos = (double) sliceNanos;
    if (samples >= MIN_SAMPLES_FOR_A_DURATION && lastAt > firstAt) {
      nanos = Math.min(nanos, (double) (lastAt - firstAt) * (samples + 1) / (samples - 1));
    }
    return new Traffic(
        nanos, operations, overAllOperations(transfers), lines(), Math.min(cores, threads.size()));
  }

  /** The number of equally busy lines that the traffic amounts to. */
  private double lines() {
    double sum = 0;
    double squares = 0;
    for (double[] ofWord : transfersByWord.values()) {
      sum += ofWord[0];
      squares += ofWord[0] * ofWord[0];
    }
    return sum == 0 ? 1 : sum * sum / squares;
  }

  /** Frees everything that the next slice cannot borrow. */
  void compact() {
    threads.clear();
    transfersByWord.clear();
  }
}
