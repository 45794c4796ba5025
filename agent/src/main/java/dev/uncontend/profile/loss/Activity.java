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
  private static final int ENOUGH_FOR_A_SPAN = 8;

  private static final int MOST_TRACKED = 4096;

  final Set<Long> threads = new HashSet<>();
  double operations;

  /** The probes that showed contention. */
  int evidence;

  private final Map<Long, double[]> transfersByWord = new HashMap<>();
  private int samples;
  private double squaredOperations;
  private double squaredTransfers;
  private long first;
  private long last;

  // Sums over the samples that had a probe, weighted by their operations.
  private double probed;
  private double handoffs;
  private double transfers;
  private double falseTransfers;
  private double reads;

  void add(Observation seen, @Nullable Neighbour neighbour) {
    double weight = seen.operations;
    first = samples == 0 ? seen.sample.nanos : Math.min(first, seen.sample.nanos);
    last = samples == 0 ? seen.sample.nanos : Math.max(last, seen.sample.nanos);
    samples++;
    operations += weight;
    squaredOperations += weight * weight;
    if (seen.sample.threadId != 0) {
      threads.add(seen.sample.threadId);
    }
    if (neighbour != null) {
      addFalseSharing(neighbour, weight);
      return;
    }
    ProbeReading probe = seen.probe;
    if (probe == null || weight == 0) {
      return;
    }
    probed += weight;
    handoffs += weight * probe.handoffShare();
    double moves = weight * seen.transferShare(probe);
    transfers += moves;
    reads += weight * seen.readsPerOperation(probe);
    evidence += probe.showsContention() ? 1 : 0;
    for (long thread : probe.threads()) {
      threads.add(thread);
    }
    addTransfers(seen.explanation.word.key(), moves);
  }

  private void addFalseSharing(Neighbour neighbour, double weight) {
    probed += weight;
    handoffs += weight * neighbour.share;
    transfers += weight * neighbour.share;
    falseTransfers += weight * neighbour.share;
    evidence++;
    threads.add(neighbour.threadId);
    addTransfers(neighbour.line(), weight * neighbour.share);
  }

  private void addTransfers(long word, double amount) {
    squaredTransfers += amount * amount;
    if (amount > 0 && transfersByWord.size() < MOST_TRACKED) {
      transfersByWord.putIfAbsent(word, new double[1]);
      transfersByWord.get(word)[0] += amount;
    }
  }

  /**
   * The number of equal samples that would be as sure as these, which is 1 if a single one has
   * nearly all the operations or all the transfers. It is known as Kish's effective sample size.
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

  private double overAllOperations(double sum) {
    return probed == 0 ? 0 : sum * operations / probed;
  }

  Traffic traffic(long sliceNanos, int cores) {
    double nanos = (double) sliceNanos;
    if (samples >= ENOUGH_FOR_A_SPAN && last > first) {
      nanos = Math.min(nanos, (double) (last - first) * (samples + 1) / (samples - 1));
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

  /** Frees all but the shares. */
  void compact() {
    threads.clear();
    transfersByWord.clear();
  }
}
