package dev.uncontend.report.advice;

import dev.uncontend.model.AtomicMethod;
import dev.uncontend.model.FieldUse;
import dev.uncontend.model.FieldUses;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Role;
import java.util.ArrayList;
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

  /** Why a LongAdder will not do, or null if it will. */
  private final @Nullable String needForExactness;

  private final boolean exact;

  AdderPlan(Hotspot hotspot) {
    this.hotspot = hotspot;
    this.names = new SourceNames(hotspot, "count");
    this.uses = hotspot.uses == null ? List.of() : hotspot.uses.all();
    this.needForExactness = findNeedForExactness();
    this.exact = needForExactness != null;
  }

  private @Nullable String findNeedForExactness() {
    FieldUse fall = null;
    // A class that is not loaded yet may read a field that is not private.
    boolean mayDecide =
        hotspot.uses == null || hotspot.uses.scope != FieldUses.Scope.NEST || !areAllUsesKnown();
    for (FieldUse use : uses) {
      AtomicMethod kind = AtomicMethod.ofAny(use.operation);
      if (kind == AtomicMethod.ADD) {
        if (use.resultUsed) {
          return "The result of " + at(use) + " is needed, and a LongAdder gives none.";
        }
        fall = fall == null && use.operation.contains("ecrement") ? use : fall;
      } else if (kind == AtomicMethod.READ || VIEWS.contains(use.operation)) {
        mayDecide |= !use.operation.equals("toString") && !use.location.method.equals("toString");
      } else if (!isReset(use)
          && !use.operation.equals(FieldUse.STARTS)
          && !use.operation.equals(FieldUse.ESCAPES)) {
        return "A LongAdder has no atomic form of " + at(use) + ".";
      }
    }
    if (!mayDecide || (fall == null && hotspot.role != Role.GAUGE)) {
      return null;
    }
    return (fall == null ? "It also falls" : "It also falls, by " + at(fall))
        + ", and a LongAdder can read a gauge negative, or zero while work is in flight. One will do only if no code decides anything by the value.";
  }

  /** Whether it stores zero or a first value, and does not ask for the old one. */
  private static boolean isReset(FieldUse use) {
    return AtomicMethod.ofAny(use.operation) == AtomicMethod.SET
        && !use.operation.startsWith("getAnd")
        && (use.constants.equals("0") || use.location.method.startsWith("<"));
  }

  private boolean areAllUsesKnown() {
    return hotspot.uses != null && hotspot.uses.complete && first(FieldUse.ESCAPES) == null;
  }

  private @Nullable FieldUse first(String operation) {
    for (FieldUse use : uses) {
      if (use.operation.equals(operation)) {
        return use;
      }
    }
    return null;
  }

  /** What was seen of its uses, and what must hold of those that were not. */
  private String caseForLongAdder() {
    FieldUse escape = first(FieldUse.ESCAPES);
    String gauge =
        hotspot.role == Role.UNKNOWN
            ? " If it also falls, no code may decide anything by its value."
            : "";
    if (areAllUsesKnown()) {
      return "None of the code that was searched needs an exact value." + gauge;
    }
    return (escape == null
            ? "Not all its uses are known, and a LongAdder is right only if they all just add, read or reset."
            : "It escapes at "
                + escape.location
                + ", and a LongAdder is right only if all the code that gets it just adds, reads or resets.")
        + gauge;
  }

  private static String at(FieldUse use) {
    return use.operation + " at " + use.location;
  }

  Advice advice(String job) {
    String type = exact ? EXACT_COUNTER : LONG_ADDER;
    Map<String, String> lines = new LinkedHashMap<>();
    declare(type, lines);
    boolean resets = false;
    for (FieldUse use : uses) {
      boolean resetsHere = !exact && isReset(use);
      resets |= resetsHere;
      String old = resetsHere && use.constants.equals("0") ? names.call(use, "0") : names.call(use);
      String changed = translate(use);
      if (changed != null && !changed.equals(old)) {
        String result = use.resultUsed && isAlsoDropped(use) ? "result = " : "";
        lines.putIfAbsent(result + old, result + changed);
      }
    }
    List<String> change = new ArrayList<>();
    change.add(
        "Replace " + subject(exact ? "an ExactCounter from uncontend-adders" : "a LongAdder"));
    if (resets) {
      change.add("A LongAdder's reset() is not atomic, so it is exact only while no thread adds.");
    }
    return new Advice(
            job + "use " + type,
            change,
            needForExactness == null ? caseForLongAdder() : needForExactness + returnedResult(),
            exact
                ? "a read is slower, and can briefly wait."
                : "sum() is no atomic snapshot, and is slower than get(). An ExactCounter from uncontend-adders would add exact reads and atomic resets, but is a new dependency.")
        .withCodeIf(
            names.canSpellArithmetic(),
            String.join("\n", lines.keySet()),
            String.join("\n", lines.values()));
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
      return (names.isInContainer() ? "each" : "the")
          + " array with "
          + replacement
          + " for each index.";
    }
    if (names.isInContainer()) {
      return "each " + hotspot.type + " that it holds with " + replacement + ".";
    }
    return names.isInField()
        ? "the field and its "
            + (hotspot.isUpdater() ? "updater" : hotspot.type)
            + " with "
            + replacement
            + ", one more object for each instance."
        : "the " + hotspot.type + " with " + replacement + ".";
  }

  /**
   * For a field that holds several atomics, or is given its atomic, it names only their creation.
   */
  private void declare(String type, Map<String, String> lines) {
    String field = " " + names.field;
    if (names.isInField()) {
      lines.put(
          "volatile " + (isInt() ? "int" : "long") + field,
          "final " + type + field + " = new " + type + "()");
      return;
    }
    String old = hotspot.isArray() ? "new " + hotspot.type + "(n)" : made(hotspot.type);
    String changed =
        hotspot.isArray()
            ? "Stream.generate(" + type + "::new).limit(n).toArray(" + type + "[]::new)"
            : made(type);
    FieldUse escape = first(FieldUse.ESCAPES);
    if (names.isInContainer() || (escape != null && escape.location.method.startsWith("<"))) {
      lines.put(old, changed);
    } else {
      lines.put(
          hotspot.type + field + " = " + old,
          type + (hotspot.isArray() ? "[]" : "") + field + " = " + changed);
    }
  }

  private String made(String type) {
    if (first(FieldUse.STARTS) == null) {
      return "new " + type + "()";
    }
    return type.equals(LONG_ADDER)
        ? "new LongAdder(), and then add(start)"
        : "new " + type + "(start)";
  }

  private boolean isInt() {
    return hotspot.type.contains("Integer");
  }

  /** Null if the use is no call, or has no counterpart of one line. */
  private @Nullable String translate(FieldUse use) {
    String adder = names.adder(use.receiver) + ".";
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
    if (kind == AtomicMethod.SET && !exact) {
      return adder + "reset()" + (use.constants.equals("0") ? "" : "; " + adder + "add(x)");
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
