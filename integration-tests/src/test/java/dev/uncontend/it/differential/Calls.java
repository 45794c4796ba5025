package dev.uncontend.it.differential;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Statements that call the atomics' own methods. */
final class Calls {
  private enum Form {
    USED,
    DROPPED,
    METHOD_REFERENCE,
    REFLECTIVE
  }

  private final Dice dice;
  private final Operands operands;
  private final StringBuilder interfaces = new StringBuilder();
  private int interfaceCount;

  Calls(Dice dice) {
    this.dice = dice;
    operands = new Operands(dice);
  }

  /** The interfaces of the method references that have been generated so far. */
  String declarations() {
    return interfaces.toString();
  }

  /** Calls each method with its result used and dropped, and some in further ways. */
  List<String> everyMethod(Kind kind) {
    List<String> statements = new ArrayList<>();
    for (Method method : kind.methods()) {
      boolean add = Kind.ADDS.contains(method.getName());
      statements.add(prepared(operands.word(kind), method, Form.DROPPED));
      if (method.getReturnType() != void.class) {
        statements.add(prepared(operands.word(kind), method, Form.USED));
      }
      if (!isWeak(method) && dice.oneIn(add ? 2 : 12)) {
        statements.add(prepared(operands.word(kind), method, Form.METHOD_REFERENCE));
      }
      if (!isWeak(method) && dice.oneIn(12)) {
        statements.add(prepared(operands.word(kind), method, Form.REFLECTIVE));
      }
      if (add || dice.oneIn(6)) {
        Form form = dice.oneIn(4) ? Form.USED : Form.DROPPED;
        statements.add(call(operands.badWord(kind), method, form, List.of(operands.value(kind))));
      }
      if (add) {
        for (String field : Fields.of(kind)) {
          Word word = operands.word(kind).withReceiver(field);
          statements.add(call(word, method, Form.DROPPED, List.of(operands.value(kind))));
        }
      }
    }
    return statements;
  }

  /** Reaches a word other than by a method of its class. */
  String sideways(Kind kind) {
    Word word = operands.word(kind);
    String receiver = word.receiver();
    List<String> choices = new ArrayList<>(List.of("poke(" + receiver + ");"));
    if (kind.isUpdater()) {
      String field = word.key() + "." + kind.stem;
      choices.add("say(#, " + field + ");");
      choices.add(field + " = " + operands.value(kind) + ";");
      choices.add(
          "((%s) %s).set(\"no cell\", %s);"
              .formatted(kind.api.getSimpleName(), Fields.plain(kind), operands.value(kind)));
      if (kind.isNumeric()) {
        choices.add(field + dice.pick("++;", " *= 3;"));
        choices.add(
            operands.add(
                    word.withReceiver("((%s) %s)".formatted(kind.api.getSimpleName(), receiver))
                        .withKey("\"no cell\""))
                + ";");
      }
    } else {
      choices.add("say(#, \"<\" + " + receiver + " + \">\");");
      choices.add("say(#, cloned(" + receiver + "));");
      if (Number.class.isAssignableFrom(kind.api)) {
        choices.add(
            "say(#, ((Number) %s).%sValue());"
                .formatted(receiver, dice.pick("byte", "short", "int", "long", "float", "double")));
      }
    }
    return operands.disturb(word) + dice.pick(choices) + " say(#, " + word.call("get") + ");";
  }

  /** Writes to a clone and to its original. The clone of an array shares the elements. */
  String cloning(Kind kind) {
    Word original = operands.word(kind);
    Word copy = kind.isUpdater() ? original.withKey("copy") : original.withReceiver("copy");
    return String.join(
        " ",
        operands.disturb(original),
        kind.isUpdater()
            ? "var copy = " + original.key() + ".clone();"
            : "var copy = cloned(" + original.receiver() + ");",
        operands.disturb(copy),
        "say(#, " + original.call("get") + ");",
        operands.disturb(original),
        "say(#, " + copy.call("get") + ");");
  }

  String serialization(Kind kind) {
    Word word = operands.word(kind);
    return operands.disturb(word)
        + "say(#, serialized(%s));".formatted(kind.isUpdater() ? word.key() : word.receiver());
  }

  /**
   * Often sets the word and adds to it first. The arguments are then likely to be its true value or
   * the stale one in its real field, which an operation that forgot to settle would confuse.
   */
  private String prepared(Word word, Method method, Form form) {
    Kind kind = word.kind();
    String start = operands.value(kind);
    List<String> values = new ArrayList<>(List.of(start, operands.value(kind)));
    String before = "";
    if (dice.oneIn(2)) {
      before = word.call("set", start) + "; ";
      if (kind.isNumeric() && !dice.oneIn(4)) {
        String delta = operands.value(kind);
        before += word.call(dice.pick("addAndGet", "getAndAdd"), delta) + "; ";
        values.add("(" + start + " + " + delta + ")");
      }
    } else if (dice.oneIn(2)) {
      before = operands.disturb(word);
    }
    String after = dice.oneIn(3) ? "" : " say(#, " + word.call("get") + ");";
    if (dice.oneIn(5)) {
      before += "%s local = %s; ".formatted(kind.type, word.receiver());
      return before + call(word.withReceiver("local"), method, form, values) + after;
    }
    return before + call(word, method, form, values) + after;
  }

  private String call(Word word, Method method, Form form, List<String> values) {
    String arguments = arguments(word, method, values);
    String call = word.receiver() + "." + method.getName() + "(" + arguments + ")";
    // A weak compare-and-set may fail for no reason, and a strong one then makes up for it.
    String strong = word.receiver() + ".compareAndSet(" + arguments + ")";
    return switch (form) {
      case USED -> use(method, isWeak(method) ? call + " || " + strong : call);
      case DROPPED -> call + ";" + (isWeak(method) ? " " + strong + ";" : "");
      case METHOD_REFERENCE -> throughReference(word, method, arguments);
      case REFLECTIVE ->
          "say(#, %s.class.getMethod(\"%s\"%s).invoke(%s, new Object[] {%s}));"
              .formatted(
                  word.kind().api.getSimpleName(),
                  method.getName(),
                  Stream.of(method.getParameterTypes())
                      .map(type -> ", " + type.getSimpleName() + ".class")
                      .collect(Collectors.joining()),
                  word.receiver(),
                  arguments);
    };
  }

  private String arguments(Word word, Method method, List<String> values) {
    Kind kind = word.kind();
    List<String> arguments = new ArrayList<>();
    for (int position = 0; position < method.getParameterCount(); position++) {
      String type = kind.parameterType(method, position);
      if (position == 0 && kind.takesKey(method)) {
        arguments.add(word.key());
      } else if (type.equals(kind.valueType)) {
        arguments.add(dice.pick(values));
      } else if (type.contains("Operator")) {
        arguments.add(operands.function(kind, type));
      } else {
        throw new AssertionError("the generator has no arguments for " + method);
      }
    }
    return String.join(", ", arguments);
  }

  private String throughReference(Word word, Method method, String arguments) {
    Kind kind = word.kind();
    String name = "Function" + interfaceCount++;
    boolean used = dice.oneIn(3);
    boolean bound = dice.oneIn(2);
    String comma = arguments.isEmpty() ? "" : ", ";
    interfaces.append(
        "interface %s%s { %s call(%s); }\n"
            .formatted(
                name,
                dice.oneIn(5) ? " extends Serializable" : "",
                used ? kind.returnType(method) : "void",
                (bound ? "" : kind.type + " self" + comma) + kind.parameters(method)));
    String call = "function.call(" + (bound ? "" : word.receiver() + comma) + arguments + ")";
    return "%s function = %s::%s; %s"
        .formatted(
            name,
            bound ? word.receiver() : kind.type,
            method.getName(),
            used ? use(method, call) : call + ";");
  }

  private static String use(Method method, String call) {
    return method.getReturnType() == void.class ? call + ";" : "say(#, " + call + ");";
  }

  private static boolean isWeak(Method method) {
    return method.getName().startsWith("weak");
  }
}
