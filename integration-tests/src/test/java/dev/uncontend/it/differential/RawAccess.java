package dev.uncontend.it.differential;

import java.util.List;

/** Statements that go round the atomics' methods to the field itself, as serializers do. */
final class RawAccess {
  /** Source for a variable {@code raw}, a read through it, and a write of {@code value}. */
  private record Means(String lookUp, String read, String write) {}

  private final Dice dice;
  private final Operands operands;

  RawAccess(Dice dice) {
    this.dice = dice;
    operands = new Operands(dice);
  }

  /** Adds come both before the look-up and after it, since a handle outlives any one settle. */
  String statement(Kind kind) {
    Word word = dice.oneIn(4) ? operands.word(kind) : operands.plainWord(kind);
    Means means = dice.pick(means(word));
    String read = means.read();
    String write = "%s value = %s; %s;".formatted(fieldType(kind), rawValue(kind), means.write());
    if (kind.isArray()) {
      read = "((%s) %s)[%s]".formatted(fieldType(kind), read, word.key());
      write = read + " = " + operands.value(kind) + ";";
    }
    return String.join(
        " ",
        operands.disturb(word),
        "var raw = " + means.lookUp() + ";",
        dice.oneIn(2) ? operands.disturb(word) : "",
        "say(#, " + read + ");",
        operands.disturb(word),
        write,
        "say(#, " + word.call("get") + ");",
        operands.disturb(word),
        "say(#, " + read + ");");
  }

  private List<Means> means(Word word) {
    Kind kind = word.kind();
    String owner = (kind.isUpdater() ? "Cell" : kind.api.getSimpleName()) + ".class";
    String name = kind.isUpdater() ? kind.stem : kind.isArray() ? "array" : "value";
    String object = kind.isUpdater() ? word.key() : word.receiver();
    String type = fieldType(kind);
    String field = "%s(%s, \"%s\")".formatted(dice.pick("named", "listed"), owner, name);
    String lookup = "MethodHandles.privateLookupIn(%s, MethodHandles.lookup()).".formatted(owner);
    String found = "(%s, \"%s\", %s.class)".formatted(owner, name, type);
    String unsafeType = type.equals("long") ? "Long" : type.equals("int") ? "Int" : "Object";
    String get = "raw.get(" + object + ")";
    String set = "raw.set(" + object + ", value)";
    String invoke = "raw.invoke(" + object + ")";
    String arguments = ".invoke(" + object + ", value)";
    return List.of(
        new Means(field, get, set),
        new Means(lookup + "findVarHandle" + found, get, set),
        new Means(lookup + "unreflectVarHandle(" + field + ")", get, set),
        new Means(lookup + "findGetter" + found, invoke, lookup + "findSetter" + found + arguments),
        new Means(
            lookup + "unreflectGetter(" + field + ")",
            invoke,
            lookup + "unreflectSetter(" + field + ")" + arguments),
        new Means(
            "unsafe().objectFieldOffset(" + field + ")",
            "unsafe().get%sVolatile(%s, raw)".formatted(unsafeType, object),
            "unsafe().put%sVolatile(%s, raw, value)".formatted(unsafeType, object)));
  }

  private String rawValue(Kind kind) {
    return kind == Kind.BOOLEAN ? dice.pick("0", "1") : operands.value(kind);
  }

  private static String fieldType(Kind kind) {
    return switch (kind) {
      case BOOLEAN -> "int";
      case REFERENCE -> "Object";
      case REFERENCE_ARRAY -> "Object[]";
      default -> kind.valueType + (kind.isArray() ? "[]" : "");
    };
  }
}
