package dev.uncontend.report.advice;

import dev.uncontend.model.Access;
import dev.uncontend.model.AtomicMethod;
import dev.uncontend.model.FieldUse;
import dev.uncontend.model.Hotspot;
import org.jspecify.annotations.Nullable;

/** Spells the calls of a hotspot's field for its lines of before and after. */
final class SourceNames {
  /** The field's own name, or a stand-in if it has none. */
  final String field;

  private final Hotspot hotspot;
  private final @Nullable FieldUse hot;

  SourceNames(Hotspot hotspot, String standIn) {
    this.hotspot = hotspot;
    this.field =
        hotspot.resolved && !hotspot.name.startsWith("java.")
            ? hotspot.name.substring(hotspot.name.lastIndexOf('.') + 1)
            : standIn;
    this.hot = hotspot.uses == null || hotspot.uses.hot.isEmpty() ? null : hotspot.uses.hot.get(0);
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
    return call(hot == null ? field : hot.receiver, operation, arguments);
  }

  String call(FieldUse use) {
    return call(use.receiver, use.operation, argumentsOf(use.operation));
  }

  private String call(String receiver, String operation, String arguments) {
    if (isInField()
        && receiver.equals(field)
        && (operation.equals("get") || operation.equals("set"))) {
      return operation.equals("get") ? field : field + " = " + arguments;
    }
    boolean isWhole = operation.equals("length") || operation.equals("toString");
    String word = isWhole ? "" : hotspot.isArray() ? "i" : isInField() ? "this" : "";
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
