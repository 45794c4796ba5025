package dev.uncontend.report.advice;

import dev.uncontend.model.Access;
import dev.uncontend.model.AtomicMethod;
import dev.uncontend.model.FieldUse;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Role;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Chooses the adder for a counter or a gauge from its uses, and translates its calls. */
final class AdderPlan {
  private static final String LONG_ADDER = "LongAdder";
  private static final String EXACT_COUNTER = "ExactCounter";
  private static final Set<String> VIEWS =
      Set.of(
          "longValue",
          "intValue",
          "doubleValue",
          "floatValue",
          "toString",
          "length",
          "getVolatile",
          "getLongVolatile",
          "getIntVolatile");

  private final Hotspot hotspot;
  private final SourceNames names;
  private final List<FieldUse> uses;
  private final String reason;
  private final boolean exact;

  AdderPlan(Hotspot hotspot) {
    this.hotspot = hotspot;
    this.names = new SourceNames(hotspot, "count");
    this.uses = hotspot.uses == null ? List.of() : hotspot.uses.all();
    String against = reasonAgainstLongAdder();
    this.exact = against != null;
    this.reason =
        against != null ? against : "All the code that was searched only adds to it or reads it.";
  }

  private @Nullable String reasonAgainstLongAdder() {
    FieldUse escape = null;
    FieldUse fall = null;
    for (FieldUse use : uses) {
      AtomicMethod kind = AtomicMethod.ofAny(use.operation);
      if (use.operation.equals(FieldUse.ESCAPES)) {
        escape = escape == null ? use : escape;
      } else if (kind == AtomicMethod.ADD && use.resultUsed) {
        return "The result of " + at(use) + " is needed, and a LongAdder gives none.";
      } else if (kind != AtomicMethod.ADD
          && kind != AtomicMethod.READ
          && !use.operation.equals(FieldUse.STARTS)
          && !VIEWS.contains(use.operation)) {
        return "A LongAdder has no atomic form of " + at(use) + ".";
      } else if (use.operation.contains("ecrement") && fall == null) {
        fall = use;
      }
    }
    if (fall != null || hotspot.role != Role.COUNTER) {
      return (fall == null ? "It may also fall" : "It also falls, by " + at(fall))
          + ", and a LongAdder can read a gauge negative, or zero while work is in flight.";
    }
    if (escape != null) {
      return "It escapes at "
          + escape.location
          + ", to code that may need exact values and must take the new type too.";
    }
    return hotspot.uses != null && hotspot.uses.complete
        ? null
        : "Not all its uses are known, and a LongAdder is right only if they all just add or read.";
  }

  private static String at(FieldUse use) {
    return use.operation + " at " + use.location;
  }

  Advice advice(String job) {
    String type = exact ? EXACT_COUNTER : LONG_ADDER;
    Map<String, String> lines = new LinkedHashMap<>();
    declare(type, lines);
    for (FieldUse use : uses) {
      String changed = translate(use);
      if (changed != null && !changed.equals(names.call(use))) {
        String result = use.resultUsed && isAlsoDropped(use) ? "result = " : "";
        lines.putIfAbsent(result + names.call(use), result + changed);
      }
    }
    return new Advice(
            job + "use " + type,
            "Replace "
                + subject(exact ? "an ExactCounter from uncontend-adders" : "a LongAdder")
                + " "
                + reason
                + returnedResult(),
            exact
                ? "a read is slower, and can briefly wait."
                : "sum() is no atomic snapshot, and is slower than get().")
        .withCode(String.join("\n", lines.keySet()), String.join("\n", lines.values()));
  }

  /** Whether another place makes the same add and drops its result, which needs other code. */
  private boolean isAlsoDropped(FieldUse add) {
    boolean found = false;
    for (FieldUse use : uses) {
      found |= !use.resultUsed && names.call(use).equals(names.call(add));
    }
    return found && AtomicMethod.ofAny(add.operation) == AtomicMethod.ADD;
  }

  private String returnedResult() {
    for (FieldUse use : hotspot.uses == null ? List.<FieldUse>of() : hotspot.uses.hot) {
      if (use.resultUsed && AtomicMethod.ofAny(use.operation) == AtomicMethod.ADD) {
        return " The gain comes only once the hot callers, which drop that result, have a method that does not ask for it.";
      }
    }
    return "";
  }

  private String subject(String replacement) {
    if (hotspot.isArray()) {
      return "the array with " + replacement + " for each index.";
    }
    return names.isInField()
        ? "the field and its "
            + (hotspot.isUpdater() ? "updater" : hotspot.type)
            + " with "
            + replacement
            + ", one more object for each instance."
        : "the " + hotspot.type + " with " + replacement + ".";
  }

  private void declare(String type, Map<String, String> lines) {
    String field = " " + names.field;
    if (hotspot.isArray()) {
      String old =
          hotspot.access == Access.ATOMIC
              ? hotspot.type + field + " = new " + hotspot.type + "(n)"
              : "long[]" + field + " = new long[n]";
      lines.put(
          old,
          type
              + "[]"
              + field
              + " = Stream.generate("
              + type
              + "::new).limit(n).toArray("
              + type
              + "[]::new)");
    } else if (names.isInField()) {
      lines.put(
          "volatile " + (isInt() ? "int" : "long") + field,
          "final " + type + field + " = new " + type + "()");
    } else if (uses.isEmpty() || uses.get(0).receiver.equals(names.field)) {
      lines.put(
          hotspot.type + field + " = " + made(hotspot.type), type + field + " = " + made(type));
    } else {
      lines.put(made(hotspot.type), made(type));
    }
  }

  private String made(String type) {
    for (FieldUse use : uses) {
      if (use.operation.equals(FieldUse.STARTS)) {
        return type.equals(LONG_ADDER)
            ? "new LongAdder(), and then add(start)"
            : "new " + type + "(start)";
      }
    }
    return "new " + type + "()";
  }

  private boolean isInt() {
    return hotspot.type.contains("Integer");
  }

  /** Null if the use is no call, or has no counterpart of one line. */
  private @Nullable String translate(FieldUse use) {
    String adder =
        (names.isInField() ? names.field : use.receiver) + (hotspot.isArray() ? "[i]." : ".");
    // Both count in 64 bits, so a cast keeps an int's wrapping.
    String cast = isInt() ? "(int) " : "";
    if (hotspot.isArray() && use.operation.equals("length")) {
      return use.receiver + ".length";
    }
    if (hotspot.isArray() && use.operation.equals("toString")) {
      return "Arrays.toString(" + use.receiver + ")";
    }
    AtomicMethod kind = AtomicMethod.ofAny(use.operation);
    if (kind == AtomicMethod.ADD) {
      return use.resultUsed ? addWithResult(adder, use.operation) : adder + add(use.operation);
    }
    if (kind == AtomicMethod.READ || (kind == null && use.operation.endsWith("Volatile"))) {
      return cast + adder + (exact ? "get()" : "sum()");
    }
    if (kind == AtomicMethod.SET) {
      return use.operation.startsWith("getAndSet")
          ? cast + adder + "getAndSet(x)"
          : adder + "set(x)";
    }
    if (kind == AtomicMethod.COMPARE_AND_SET) {
      return adder + "compareAndSet(x, y)";
    }
    if (use.operation.endsWith("Value") && (exact || isInt())) {
      return "("
          + use.operation.replace("Value", "")
          + ") "
          + cast
          + adder
          + (exact ? "get()" : "sum()");
    }
    return kind == null
        ? null
        : "a loop around " + adder + "get() and " + adder + "compareAndSet(x, y)";
  }

  private static String add(String operation) {
    return operation.contains("ncrement")
        ? "increment()"
        : operation.contains("ecrement") ? "decrement()" : "add(x)";
  }

  private String addWithResult(String adder, String operation) {
    String delta =
        operation.contains("ncrement") ? "1" : operation.contains("ecrement") ? "-1" : "x";
    String after = adder + "addAndGet(" + delta + ")";
    String value =
        operation.startsWith("getAnd")
            ? "(" + after + (delta.equals("-1") ? " + 1" : " - " + delta) + ")"
            : after;
    return (isInt() ? "(int) " : "") + value;
  }
}
