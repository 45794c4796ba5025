package dev.uncontend.it.differential;

import java.util.List;

/** Random expressions: words, values, functions and adds. */
final class Operands {
  private static final List<String> ADDS = Kind.ADDS.stream().sorted().toList();

  private final Dice dice;

  Operands(Dice dice) {
    this.dice = dice;
  }

  Word word(Kind kind) {
    return new Word(kind, dice.pick(Fields.of(kind)), key(kind));
  }

  /** A word whose receiver is certain to be of the JDK's own class. */
  Word plainWord(Kind kind) {
    return word(kind).withReceiver(Fields.plain(kind));
  }

  /** A word on which every operation throws. */
  Word badWord(Kind kind) {
    Word word = word(kind);
    if (word.key().isEmpty() || dice.oneIn(3)) {
      return word.withReceiver(Fields.empty(kind));
    }
    return word.withKey(
        kind.isUpdater()
            ? "noCell"
            : dice.pick("-1", "" + Kind.LENGTH, "Integer.MAX_VALUE", "Integer.MIN_VALUE"));
  }

  String key(Kind kind) {
    if (kind.isUpdater()) {
      return dice.pick(Fields.CELLS);
    }
    return kind.isArray() ? "" + dice.below(Kind.LENGTH) : "";
  }

  String value(Kind kind) {
    return value(kind.valueType);
  }

  String value(String type) {
    return switch (type) {
      case "boolean" -> dice.pick("true", "false");
      case "String" -> dice.pick("\"a\"", "\"b\"", "TWIN", "(String) null");
      case "int" ->
          dice.oneIn(4)
              ? dice.pick(
                  "Integer.MAX_VALUE",
                  "Integer.MIN_VALUE",
                  "(1 << 30)",
                  "65536",
                  "8388607",
                  "(-8388608)")
              : "(" + (dice.below(9) - 3) + ")";
      case "long" ->
          dice.oneIn(4)
              ? dice.pick(
                  "Long.MAX_VALUE",
                  "Long.MIN_VALUE",
                  "(1L << 62)",
                  "(1L << 31)",
                  "(-1L << 32)",
                  "8388607L",
                  "((1L << 42) - 1)")
              : "(" + (dice.below(9) - 3) + "L)";
      default -> throw new AssertionError("the generator has no values of the type " + type);
    };
  }

  /** A lambda that counts its calls, or one that throws. */
  String function(Kind kind, String type) {
    boolean binary = type.contains("Binary");
    String other = binary ? "y" : value(kind);
    String result =
        kind.isNumeric()
            ? dice.pick("x", other, "x + " + other, "Math.max(x, " + other + ")", "x / " + other)
            : dice.pick("x", other);
    return "(%s) %s -> { calls.increment(); return %s; }"
        .formatted(type, binary ? "(x, y)" : "x", result);
  }

  String add(Word word) {
    return add(word, value(word.kind()));
  }

  /** Any of the six adds. Only two of them use the delta. */
  String add(Word word, String delta) {
    String method = dice.pick(ADDS);
    return method.contains("crement") ? word.call(method) : word.call(method, delta);
  }

  /** Statements that leave adds in the word's stripes, or that write it twice with one value. */
  String disturb(Word word) {
    if (!word.kind().isNumeric()) {
      return (word.call(dice.pick("set", "lazySet"), value(word.kind())) + "; ").repeat(2);
    }
    return "for (int i = 0; i < %d; i++) { %s; } ".formatted(1 + dice.below(40), add(word));
  }
}
