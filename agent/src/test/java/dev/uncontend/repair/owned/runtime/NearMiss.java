package dev.uncontend.repair.owned.runtime;

import dev.uncontend.repair.stripe.runtime.TableScenario;
import java.util.ArrayList;
import java.util.List;

/**
 * A plausible but wrong variant of owned cells, as edits to the real source.
 *
 * <p>Lincheck makes every store visible at once, and so could never miss a barrier. {@link
 * #STORE_BUFFER} therefore models the worst that a processor may do: an owner's total stays private
 * until a barrier, or until the owner's next locked instruction.
 */
enum NearMiss {
  NO_BARRIER(true, new Edit("Ownership", "      runBarrier(cause);", "")),
  THE_BARRIER_BEFORE_THE_SEAL(
      true,
      new Edit("Ownership", "      runBarrier(cause);", ""),
      new Edit("Ownership", "    sealAll();", "runBarrier(cause); sealAll();")),
  THE_CHECK_BEFORE_THE_STORE(
      false,
      new Edit(
          "OwnedCell",
          "long sum = total + delta;",
          "if (sealed) { return false; } long sum = total + delta;"),
      new Edit("OwnedCell", "if (!sealed) {", "if (adds > 0) {")),
  NO_CHECK(false, new Edit("OwnedCell", "if (!sealed) {", "if (adds > 0) {")),
  A_LATE_OWNER_TAKES_NO_LOCK(false, new Edit("OwnedCell", "group.ownership.awaitCount(this);", "")),
  A_LATE_OWNER_ALWAYS_ADDS_AGAIN(
      false, new Edit("OwnedCell", "return countedTotal == sum;", "return false;")),
  A_SWEEP_FOLDS_WITH_NO_SEAL(
      false,
      new Edit("OwnedCell", "long after0;", "long swept;"),
      new Edit(
          "Ownership",
          "uncollectedSum += cell.countedTotal;",
          "uncollectedSum += cell.countedTotal - cell.swept;"),
      new Edit("OwnedCounter", "int owners = 0;", "int owners = 0; long sum = 0;"),
      new Edit(
          "OwnedCounter",
          "inOpenCells += cell.adds;",
          "long total = cell.total; sum += total - cell.swept; cell.swept = total;"),
      new Edit("OwnedCounter", "return new AddCounts(", "rawAdd(sum); return new AddCounts("));

  static final List<Edit> STORE_BUFFER =
      List.of(
          new Edit(
              "OwnedCell",
              "long after1;",
              "long buffered; synchronized void drain() { total = buffered; }"),
          new Edit("OwnedCell", "long sum = total + delta;", "long sum = buffered + delta;"),
          new Edit("OwnedCell", "JdkInternals.putRelease(this, TOTAL, sum);", "buffered = sum;"),
          new Edit(
              "Ownership",
              "void awaitCount(OwnedCell late) {",
              "void awaitCount(OwnedCell late) { late.drain();"),
          new Edit(
              "Ownership",
              "long took = Objects.requireNonNull(barrier).run();",
              """
              long took = 0;
              for (CellGroup group = groups; group != null; group = group.next) {
                for (OwnedCell cell = group.cells; cell != null; cell = cell.next) {
                  cell.drain();
                }
              }
              """));

  final List<Edit> edits = new ArrayList<>();
  final boolean needsStoreBuffer;

  NearMiss(boolean needsStoreBuffer, Edit... edits) {
    this.needsStoreBuffer = needsStoreBuffer;
    this.edits.addAll(List.of(edits));
  }

  TableScenario exposedBy() {
    return this == A_SWEEP_FOLDS_WITH_NO_SEAL
        ? TableScenario.THE_SWEEPER_LOOKS_AT_OPEN_CELLS
        : TableScenario.A_READ_MEETS_AN_OWNER;
  }

  record Edit(String type, String original, String replacement) {}
}
