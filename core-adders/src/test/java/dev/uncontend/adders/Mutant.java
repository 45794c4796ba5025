package dev.uncontend.adders;

import java.util.List;

/** A plausible but wrong variant of the settle protocol, as edits to the real source. */
enum Mutant {
  READS_BASE_PLUS_CELLS_WITHOUT_FOLDING(
      Scenario.A_READ_FOLDS,
      new Edit(
          "ExactCounter",
          "settle();\n    return value;",
          "Stripes current = stripes; return value + (current == null ? 0 : current.scan());"),
      Edit.member(
          """
          public long scan() {
            long[] generation = live;
            long sum = 0;
            for (int cell = 0; generation != null && cell < written.length; cell++) {
              sum += Generation.value(Generation.read(generation, Generation.position(cell)));
            }
            return sum;
          }
          """)),

  FOLDS_CELL_BY_CELL(
      Scenario.A_FOLD_IS_ONE_STEP,
      Edit.stripes("sum += Generation.value(word);", "rawAdd(Generation.value(word));")),

  REUSES_CELL_ARRAYS(
      Scenario.CELLS_ARE_NOT_REUSED,
      Edit.stripes("retired = null;", "retired = null; spare = generation;"),
      Edit.stripes("return Generation.create(written.length);", "return recycle();"),
      Edit.member(
          """
          private long[] spare;

          private long[] recycle() {
            long[] fresh = Generation.create(written.length);
            if (spare == null) {
              return fresh;
            }
            spare[0] = 0;
            for (int cell = 0; cell < written.length; cell++) {
              spare[Generation.position(cell)] = fresh[Generation.position(cell)];
            }
            return spare;
          }
          """)),

  LEAVES_THE_TABLE_BEFORE_THE_FOLD(
      Scenario.A_DROP_FOLDS_FIRST,
      Edit.stripes("live = next;", "live = next; if (next == null) { leaveTable(); }")),

  ADDS_TO_THE_BASE_DURING_A_DROP_WITHOUT_SETTLING(
      Scenario.A_REFUSED_ADD_WAITS,
      Edit.stripes("settleOnDemand(false);", "if (live != null) { settleOnDemand(false); }")),

  KEEPS_AN_ADD_THAT_FOUND_THE_SEAL(
      Scenario.A_LATE_ADD_COUNTS_ONCE,
      Edit.stripes("(Generation.SEALED | Generation.FULL)", "Generation.FULL")),

  REPEATS_EVERY_ADD_TO_A_RETIRED_GENERATION(
      Scenario.A_LATE_ADD_COUNTS_ONCE,
      Edit.stripes(
          "// The add may have counted", "word |= live == generation ? 0 : Generation.SEALED; //")),

  FOLDS_ADDS_THAT_LANDED_AFTER_THE_SEAL(
      Scenario.A_LATE_ADD_COUNTS_ONCE,
      Edit.generation(
          "return generation[position + AS_SEALED];", "return read(generation, position);")),

  ADDS_QUICKLY_TO_A_CLEAN_GENERATION(
      Scenario.A_READ_FOLDS, Edit.generation("STATE) == DIRTY", "STATE) != SPENT")),

  SKIPS_A_SETTLE_WHEN_THE_CELLS_SCAN_AS_ZERO(
      Scenario.ZEROS_PROVE_NOTHING,
      Edit.stripes("Generation.isDirty(generation) || retired", "!isZero(generation) || retired"),
      Edit.member(
          """
          private boolean isZero(long[] generation) {
            for (int cell = 0; cell < written.length; cell++) {
              if (Generation.value(Generation.read(generation, Generation.position(cell))) != 0) {
                return false;
              }
            }
            return true;
          }
          """));

  final Scenario exposedBy;
  final List<Edit> edits;

  Mutant(Scenario exposedBy, Edit... edits) {
    this.exposedBy = exposedBy;
    this.edits = List.of(edits);
  }

  record Edit(String type, String original, String replacement) {
    static Edit stripes(String original, String replacement) {
      return new Edit("exact/Stripes", original, replacement);
    }

    static Edit generation(String original, String replacement) {
      return new Edit("exact/Generation", original, replacement);
    }

    static Edit member(String source) {
      return stripes("abstract class Stripes {", "abstract class Stripes {" + source);
    }
  }
}
