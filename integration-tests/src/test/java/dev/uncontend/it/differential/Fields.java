package dev.uncontend.it.differential;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The fields that hold a program's atomics, and the statements that replace what they hold. */
final class Fields {
  /** The objects that updaters update. */
  static final List<String> CELLS = List.of("cell0", "cell1", "box.cell");

  private final Dice dice;
  private final Operands operands;

  Fields(Dice dice) {
    this.dice = dice;
    operands = new Operands(dice);
  }

  /** A final field with an instance of the JDK's own class. */
  static String plain(Kind kind) {
    return kind.stem + "0";
  }

  /** A field that is always null. */
  static String empty(Kind kind) {
    return kind.stem + "Null";
  }

  /** The fields that are never null. All but the first can be assigned. */
  static List<String> of(Kind kind) {
    String stem = kind.stem;
    return List.of(plain(kind), stem + "1", stem + "2", stem + "3", "box." + stem);
  }

  String declarations() {
    StringBuilder state = new StringBuilder();
    StringBuilder box = new StringBuilder();
    StringBuilder dump = new StringBuilder();
    for (Kind kind : Kind.ALL) {
      state.append("  static final %s %s = %s;\n".formatted(kind.type, plain(kind), filled(kind)));
      for (Subclasses.Style style : Subclasses.Style.values()) {
        state.append(
            "  static %s%s %s = new %s();\n"
                .formatted(
                    dice.pick("", "volatile "),
                    kind.type,
                    of(kind).get(1 + style.ordinal()),
                    style.className(kind)));
      }
      state.append("  static %s %s;\n".formatted(kind.type, empty(kind)));
      box.append("  %s %s = %s;\n".formatted(kind.type, kind.stem, zeroed(kind)));
      if (!kind.isUpdater()) {
        of(kind).forEach(field -> dump.append("    say(#, %s);\n".formatted(field)));
      }
    }
    CELLS.forEach(cell -> dump.append("    say(#, %s);\n".formatted(cell)));
    return """
        class Box {
          Cell cell = new Cell();
        %s}
        class State {
          static final Cell cell0 = new Cell();
          static Cell cell1 = new SubCell();
          static Cell noCell;
          static Box box = new Box();
        %s  static void dump() {
        %s    say(#, calls.sum());
          }
        }
        """
        .formatted(box, state, dump);
  }

  /** Replaces an atomic, often by an alias or a clone of one whose adds are not yet settled. */
  String swap(Kind kind) {
    if (dice.oneIn(12)) {
      return "box = new Box();";
    }
    Word word = operands.word(kind);
    List<String> sources = new ArrayList<>();
    String target;
    if (kind.isUpdater()) {
      target = dice.pick(CELLS.subList(1, CELLS.size()));
      sources.addAll(List.of(word.key(), word.key() + ".clone()", "new SubCell()"));
    } else {
      target = dice.pick(of(kind).subList(1, of(kind).size()));
      sources.addAll(List.of(word.receiver(), "cloned(" + word.receiver() + ")", filled(kind)));
      sources.add("new " + dice.pick(List.of(Subclasses.Style.values())).className(kind) + "()");
    }
    return operands.disturb(word) + target + " = " + dice.pick(sources) + ";";
  }

  static String zeroed(Kind kind) {
    if (!kind.isUpdater()) {
      return "new %s(%s)".formatted(kind.type, kind.isArray() ? Kind.LENGTH : "");
    }
    return "%s.newUpdater(Cell.class, %s\"%s\")"
        .formatted(kind.api.getSimpleName(), kind.isNumeric() ? "" : "String.class, ", kind.stem);
  }

  private String filled(Kind kind) {
    if (kind.isUpdater()) {
      return zeroed(kind);
    }
    if (!kind.isArray()) {
      return "new %s(%s)".formatted(kind.type, operands.value(kind));
    }
    String values =
        Stream.generate(() -> operands.value(kind))
            .limit(Kind.LENGTH)
            .collect(Collectors.joining(", "));
    return "new %s(new %s[] {%s})".formatted(kind.type, kind.valueType, values);
  }
}
