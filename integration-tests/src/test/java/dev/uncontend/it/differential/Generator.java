package dev.uncontend.it.differential;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Writes the program of a seed. It runs one shuffled list of statements for several rounds, so that
 * each meets counters that have stripes already. Serialization and raw access come late, because
 * they may end a type's stripes for good.
 *
 * <p>Each statement is one line and catches what it throws. Every {@code #} in the source becomes
 * the number of its line, so a line of output names the statement that printed it.
 */
final class Generator {
  private static final int ROUNDS = 5;
  private static final int PAUSE_MILLIS = 20;

  /** Keeps a method far below the size at which the agent would leave it as it is. */
  private static final int STATEMENTS_PER_METHOD = 16;

  private final Dice dice;
  private final Fields fields;
  private final Calls calls;
  private final Wrappers wrappers;
  private final Races races;

  private Generator(long seed) {
    dice = new Dice(seed);
    fields = new Fields(dice);
    calls = new Calls(dice);
    wrappers = new Wrappers(dice);
    races = new Races(dice, wrappers);
  }

  static String source(long seed) {
    List<String> lines = new Generator(seed).unnumbered().lines().toList();
    return IntStream.range(0, lines.size())
        .mapToObj(index -> lines.get(index).replace("#", Integer.toString(index + 1)))
        .collect(Collectors.joining("\n", "", "\n"));
  }

  private String unnumbered() {
    RawAccess raw = new RawAccess(dice);
    List<String> serializing = new ArrayList<>();
    List<String> rawAccesses = new ArrayList<>();
    for (Kind kind : Kind.ALL) {
      for (int i = 0; i < 3; i++) {
        serializing.add(calls.serialization(kind));
        rawAccesses.add(raw.statement(kind));
      }
    }
    String phases =
        phase("Ordinary", ordinary())
            + phase("Checked", assertions())
            + phase("Serial", serializing)
            + phase("Raw", rawAccesses);
    return Prelude.SOURCE
        + fields.declarations()
        + new Subclasses(dice).declarations()
        + wrappers.declarations()
        + Races.DECLARATIONS
        + calls.declarations()
        + phases
        + """
        public class Main {
          public static void main(String[] arguments) throws Exception {
            for (int round = 0; round < %d; round++) {
              Ordinary.run();
              Checked.run();
              Thread.sleep(%d);
            }
            %s
            Ordinary.run();
            out.flush();
          }
        }
        """
            .formatted(
                ROUNDS,
                PAUSE_MILLIS,
                dice.pick("Serial.run(); Raw.run();", "Raw.run(); Serial.run();"));
  }

  private List<String> ordinary() {
    List<String> statements = new ArrayList<>();
    for (Kind kind : Kind.ALL) {
      statements.addAll(calls.everyMethod(kind));
      statements.add(races.on(kind));
      statements.add(fields.swap(kind));
      statements.add(fields.swap(kind));
      statements.add(calls.cloning(kind));
      for (int i = 0; i < 8; i++) {
        statements.add(calls.sideways(kind));
      }
    }
    for (int i = 0; i < 50; i++) {
      statements.add(wrappers.statement());
    }
    statements.add(races.swappedRoutes());
    statements.addAll(assertions());
    return statements;
  }

  /**
   * Adds whose result an assert reads, and some a later line too. Only Checked has them enabled.
   */
  private List<String> assertions() {
    Operands operands = new Operands(dice);
    List<String> statements = new ArrayList<>();
    for (Kind kind : Kind.NUMERIC) {
      for (String rest : List.of("", "say(#, now);", "now = 1; say(#, now);")) {
        Word word = operands.word(kind);
        statements.add(
            "%s long now = %s; assert now %% 2 == 0 : now; %s say(#, %s);"
                .formatted(operands.disturb(word), operands.add(word), rest, word.call("get")));
      }
    }
    return statements;
  }

  /** A class whose {@code run()} runs the statements in a random order. */
  private String phase(String name, List<String> statements) {
    List<String> shuffled = dice.shuffled(statements);
    StringBuilder methods = new StringBuilder();
    StringBuilder run = new StringBuilder();
    for (int from = 0; from < shuffled.size(); from += STATEMENTS_PER_METHOD) {
      methods.append("  static void from").append(from).append("() {\n");
      int to = Math.min(from + STATEMENTS_PER_METHOD, shuffled.size());
      for (String statement : shuffled.subList(from, to)) {
        methods.append(
            "    try { %s } catch (Throwable t) { failed(#, t); }\n".formatted(statement));
      }
      methods.append("  }\n");
      run.append("    from").append(from).append(dice.oneIn(8) ? "(); dump();\n" : "();\n");
    }
    return "class %s {\n%s  static void run() {\n%s    dump();\n  }\n}\n"
        .formatted(name, methods, run);
  }
}
