package dev.uncontend.report.advice;

import dev.uncontend.model.Access;
import dev.uncontend.model.AtomicMethod;
import dev.uncontend.model.AtomicType;
import dev.uncontend.model.FieldUse;
import dev.uncontend.model.Hotspot;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Spells the calls of a hotspot's field for its lines of before and after. */
final class SourceNames {
  /** The field's own name, or a stand-in if it has none. */
  final String field;

  /** The first hot place, or null if the search found none. */
  final @Nullable FieldUse hot;

  private final Hotspot hotspot;
  private final String standIn;

  SourceNames(Hotspot hotspot, String standIn) {
    this.hotspot = hotspot;
    this.standIn = standIn;
    this.field =
        hotspot.resolved && !hotspot.name.startsWith("java.")
            ? hotspot.name.substring(hotspot.name.lastIndexOf('.') + 1)
            : standIn;
    this.hot = hotspot.uses == null || hotspot.uses.hot.isEmpty() ? null : hotspot.uses.hot.get(0);
  }

  /**
   * Whether its calls can be spelled. Only the code of a hot place shows whether the field holds
   * the atomic or a collection of them. The calls of a VarHandle or of Unsafe, and those of a
   * reference with a stamp or a mark, take other arguments.
   */
  boolean canSpellCalls() {
    AtomicType type = AtomicType.named(hotspot.type);
    return hot != null
        && (hotspot.access == Access.VOLATILE
            || (type != null
                && type != AtomicType.STAMPED_REFERENCE
                && type != AtomicType.MARKABLE_REFERENCE));
  }

  /** Whether its calls can be spelled, and it is an atomic that holds an integer. */
  boolean canSpellArithmetic() {
    AtomicType type = AtomicType.named(hotspot.type);
    return hot != null && type != null && type.isNumber && !hotspot.holdsDouble;
  }

  /** Whether the field holds an array, a list or a map of atomics, and not the atomic itself. */
  boolean isInContainer() {
    for (FieldUse use : hotspot.uses == null ? List.<FieldUse>of() : hotspot.uses.all()) {
      if (hotspot.access == Access.ATOMIC && !use.receiver.equals(field)) {
        return true;
      }
    }
    return false;
  }

  /** What the hot place calls, or the stand-in if that is not known. */
  String receiver() {
    return hot == null ? standIn : hot.receiver;
  }

  /** The adder that would take the place of what the hot place calls. */
  String adder() {
    return adder(receiver());
  }

  String adder(String receiver) {
    return isInField()
        ? field
        : receiver + (hotspot.isArray() ? "[" + indexIn(receiver) + "]" : "");
  }

  private static String indexIn(String receiver) {
    return receiver.endsWith("[i]") ? "j" : "i";
  }

  /** The method of the first hot place if it is of this kind, and otherwise the usual one. */
  String hotOperation(String usual) {
    return hot != null && AtomicMethod.ofAny(hot.operation) == AtomicMethod.ofAny(usual)
        ? hot.operation
        : usual;
  }

  /** The hot call, if it is of the usual one's kind. */
  String hotCall(String usual) {
    String operation = hotOperation(usual);
    return call(operation, argumentsOf(operation));
  }

  /** A call on what the hot place calls. */
  String call(String operation, String arguments) {
    return call(receiver(), operation, arguments);
  }

  String call(FieldUse use) {
    return call(use, argumentsOf(use.operation));
  }

  String call(FieldUse use, String arguments) {
    return call(use.receiver, use.operation, arguments);
  }

  private String call(String receiver, String operation, String arguments) {
    if (isInField()
        && receiver.equals(field)
        && (operation.equals("get") || operation.equals("set"))) {
      return operation.equals("get") ? field : field + " = " + arguments;
    }
    boolean isWhole = operation.equals("length") || operation.equals("toString");
    String word = isWhole ? "" : hotspot.isArray() ? indexIn(receiver) : isInField() ? "this" : "";
    String separator = word.isEmpty() || arguments.isEmpty() ? "" : ", ";
    return receiver + "." + operation + "(" + word + separator + arguments + ")";
  }

  /** Whether the word is the field itself, and not in an object that the field holds. */
  boolean isInField() {
    return hotspot.access != Access.ATOMIC
        && hotspot.access != Access.SYNCHRONIZER
        && !hotspot.isArray();
  }

  static String argumentsOf(String operation) {
    AtomicMethod kind = AtomicMethod.ofAny(operation);
    if (kind == null || kind == AtomicMethod.READ || operation.contains("crement")) {
      return "";
    }
    if (kind == AtomicMethod.UPDATE) {
      return operation.contains("ccumulate") ? "x, f" : "f";
    }
    return kind == AtomicMethod.ADD || kind == AtomicMethod.SET ? "x" : "x, y";
  }
}
