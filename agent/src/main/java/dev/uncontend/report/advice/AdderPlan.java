package dev.uncontend.report.advice;

import dev.uncontend.model.Access;
import dev.uncontend.model.AtomicMethod;
import dev.uncontend.model.FieldUse;
import dev.uncontend.model.FieldUses;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Role;
import dev.uncontend.report.common.Template;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Chooses the adder for a counter or a gauge from its uses, and translates its calls. */
final class AdderPlan {
  private final Hotspot hotspot;
  private final SourceNames names;

  /** A place where the atomic is handed to other code, or taken from there. */
  private final @Nullable FieldUse escape;

  private final boolean allUsesKnown;

  /** Why a LongAdder will not do; empty if it will. */
  private final String needForExactness;

  private final boolean exact;
  private final String type;

  /** Both adders count in 64 bits, so this cast preserves the way in which an int wraps. */
  private final String cast;

  AdderPlan(Hotspot hotspot, SourceNames names) {
    this.hotspot = hotspot;
    this.names = names;
    this.escape = firstUse(FieldUse.ESCAPES);
    this.allUsesKnown = hotspot.uses != null && hotspot.uses.complete && escape == null;
    this.needForExactness = findNeedForExactness();
    this.exact = !needForExactness.isEmpty();
    this.type = exact ? "ExactCounter" : "LongAdder";
    this.cast = hotspot.type.contains("Integer") ? "(int) " : "";
  }

  Advice advice() {
    Map<String, String> lines = new LinkedHashMap<>();
    translateDeclaration(lines);
    String caveat = "";
    for (FieldUse use : names.uses) {
      String old = names.call(use);
      if (!exact && isReset(use)) {
        caveat = " A LongAdder's reset() is not atomic, so it is exact only while no thread adds.";
        old = use.constants.equals("0") ? names.call(use.receiver, use.operation, "0") : old;
      }
      String changed = translate(use);
      if (changed != null && !changed.equals(old)) {
        String result = needsResult(use) && isAlsoDropped(use) ? "result = " : "";
        lines.putIfAbsent(result + old, result + changed);
      }
    }
    String price =
        exact
            ? "a read is slower, and can briefly wait."
            : "sum() is no atomic snapshot, and is slower than get(). An ExactCounter from uncontend-adders would add exact reads and atomic resets, but is a new dependency.";
    Advice advice = new Advice("use " + type, replacement() + caveat, price);
    advice.reason = exact ? needForExactness + conditionOnHotResults() : caseForLongAdder();
    advice.withCode(String.join("\n", lines.keySet()), String.join("\n", lines.values()));
    return advice.keepCodeIf(names.canSpellArithmetic());
  }

  private String findNeedForExactness() {
    FieldUse decrement = null;
    // A class that is not loaded yet may read a field that is not private.
    boolean mayAffectDecisions =
        hotspot.uses == null || hotspot.uses.scope != FieldUses.Scope.NEST || !allUsesKnown;
    for (FieldUse use : names.uses) {
      String operation = use.operation;
      if (needsResult(use)) {
        return "The result of " + at(use) + " is needed, and a LongAdder gives none.";
      } else if (AtomicMethod.ofAny(operation) == AtomicMethod.ADD) {
        decrement = decrement == null && operation.contains("ecrement") ? use : decrement;
      } else if (isRead(operation) || isConversion(operation) || operation.equals("length")) {
        mayAffectDecisions |= !use.location.method.equals("toString");
      } else if (!isReset(use)
          && !List.of("toString", FieldUse.STARTS, FieldUse.ESCAPES).contains(operation)) {
        return "A LongAdder has no atomic form of " + at(use) + ".";
      }
    }
    if (!mayAffectDecisions || (decrement == null && hotspot.role != Role.GAUGE)) {
      return "";
    }
    return (decrement == null ? "It also falls" : "It also falls, by " + at(decrement))
        + ", and a LongAdder can read a gauge negative, or zero while work is in flight. One will do only if no code decides anything by the value.";
  }

  private static boolean needsResult(FieldUse use) {
    return use.resultUsed && AtomicMethod.ofAny(use.operation) == AtomicMethod.ADD;
  }

  /** Whether it is a read of an atomic, of a VarHandle or of Unsafe. */
  private static boolean isRead(String operation) {
    return AtomicMethod.named(operation) == AtomicMethod.READ
        || (operation.startsWith("get") && operation.endsWith("Volatile"));
  }

  private static boolean isConversion(String operation) {
    return List.of("longValue", "intValue", "doubleValue", "floatValue").contains(operation);
  }

  /** Whether it stores zero or an initial value, and does not ask for the old one. */
  private static boolean isReset(FieldUse use) {
    return AtomicMethod.ofAny(use.operation) == AtomicMethod.SET
        && !use.operation.startsWith("getAnd")
        && (use.constants.equals("0") || isInInitializer(use));
  }

  private static boolean isInInitializer(FieldUse use) {
    return use.location.method.startsWith("<");
  }

  private @Nullable FieldUse firstUse(String operation) {
    for (FieldUse use : names.uses) {
      if (use.operation.equals(operation)) {
        return use;
      }
    }
    return null;
  }

  /** Whether another place makes the same add and drops its result, which needs other code. */
  private boolean isAlsoDropped(FieldUse add) {
    for (FieldUse use : names.uses) {
      if (!use.resultUsed && names.call(use).equals(names.call(add))) {
        return true;
      }
    }
    return false;
  }

  private static String at(FieldUse use) {
    return use.operation + " at " + use.location;
  }

  /** What the search found, and what must be true of the code that it did not see. */
  private String caseForLongAdder() {
    String gauge =
        hotspot.role == Role.UNKNOWN
            ? " If it also falls, no code may decide anything by its value."
            : "";
    if (escape != null) {
      String condition =
          "a LongAdder is right only if all the code that gets it just adds, reads or resets.";
      return "It escapes at " + escape.location + ", and " + condition + gauge;
    }
    return allUsesKnown
        ? "None of the code that was searched needs an exact value." + gauge
        : "Not all its uses are known, and a LongAdder is right only if they all just add, read or reset."
            + gauge;
  }

  private String conditionOnHotResults() {
    for (FieldUse use : hotspot.uses == null ? List.<FieldUse>of() : hotspot.uses.hot) {
      if (needsResult(use)) {
        return " The gain comes only once the hot callers, which drop that result, have a method that does not ask for it.";
      }
    }
    return "";
  }

  private String replacement() {
    boolean several = names.isInContainer();
    String sentence = several ? "each {0} that it holds with {1}." : "the {0} with {1}.";
    if (hotspot.isArray()) {
      sentence = (several ? "each" : "the") + " array with {1} for each index.";
    } else if (names.isInField()) {
      sentence = "the field and its {0} with {1}, one more object for each instance.";
    }
    String old = hotspot.access == Access.UPDATER ? "updater" : hotspot.type;
    String adder = exact ? "an ExactCounter from uncontend-adders" : "a LongAdder";
    return Template.fill("Replace " + sentence, old, adder);
  }

  /** If the field holds several atomics, or is handed its atomic, only their creation is shown. */
  private void translateDeclaration(Map<String, String> lines) {
    String field = " " + names.field;
    if (names.isInField()) {
      String old = (cast.isEmpty() ? "volatile long" : "volatile int") + field;
      lines.put(old, "final " + type + field + " = new " + type + "()");
      return;
    }
    boolean hasStart = firstUse(FieldUse.STARTS) != null;
    String old = "new " + hotspot.type + (hotspot.isArray() ? "(n)" : hasStart ? "(start)" : "()");
    String changed =
        "new " + type + (!hasStart ? "()" : exact ? "(start)" : "(), and then add(start)");
    if (hotspot.isArray()) {
      changed = "Stream.generate(" + type + "::new).limit(n).toArray(" + type + "[]::new)";
    }
    if (names.isInContainer() || (escape != null && isInInitializer(escape))) {
      lines.put(old, changed);
    } else {
      String declared = hotspot.isArray() ? type + "[]" : type;
      lines.put(hotspot.type + field + " = " + old, declared + field + " = " + changed);
    }
  }

  /** The code for this use with the adder; null if the use is no call or needs no change. */
  private @Nullable String translate(FieldUse use) {
    String operation = use.operation;
    String adder = names.adder(use.receiver) + ".";
    String read = cast + adder + (exact ? "get()" : "sum()");
    if (hotspot.isArray() && operation.equals("length")) {
      return use.receiver + ".length";
    }
    if (hotspot.isArray() && operation.equals("toString")) {
      return "Arrays.toString(" + use.receiver + ")";
    }
    if (operation.endsWith("Value") && (exact || !cast.isEmpty())) {
      return "(" + operation.replace("Value", "") + ") " + read;
    }
    AtomicMethod kind = isRead(operation) ? AtomicMethod.READ : AtomicMethod.ofAny(operation);
    if (kind == null) {
      return null;
    }
    switch (kind) {
      case READ:
        return read;
      case ADD:
        return translateAdd(use, adder);
      case SET:
        if (!exact) {
          return adder + "reset()" + (use.constants.equals("0") ? "" : "; " + adder + "add(x)");
        }
        return operation.startsWith("getAndSet") ? cast + adder + "getAndSet(x)" : adder + "set(x)";
      case COMPARE_AND_SET:
        return adder + "compareAndSet(x, y)";
      default:
        return "a loop around " + adder + "get() and " + adder + "compareAndSet(x, y)";
    }
  }

  private String translateAdd(FieldUse use, String adder) {
    boolean increments = use.operation.contains("ncrement");
    boolean decrements = use.operation.contains("ecrement");
    if (!use.resultUsed) {
      return adder + (increments ? "increment()" : decrements ? "decrement()" : "add(x)");
    }
    String delta = increments ? "1" : decrements ? "-1" : "x";
    String newValue = adder + "addAndGet(" + delta + ")";
    String oldValue = "(" + newValue + (decrements ? " + 1" : " - " + delta) + ")";
    return cast + (use.operation.startsWith("getAnd") ? oldValue : newValue);
  }
}
