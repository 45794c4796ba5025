package dev.uncontend.report.advice;

import dev.uncontend.model.Access;
import dev.uncontend.model.AtomicMethod;
import dev.uncontend.model.AtomicType;
import dev.uncontend.model.FieldUse;
import dev.uncontend.model.Hotspot;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Spells calls on a hotspot's field as source code, for the lines of before and after. */
final class SourceNames {
  /** The field's simple name. It is meaningful only if {@link #canSpellCalls}. */
  final String field;

  /** Every place that uses the field, the hot ones first. */
  final List<FieldUse> uses;

  /** The first hot place, or null if the search found none. */
  final @Nullable FieldUse hot;

  private final Hotspot hotspot;
  private final @Nullable AtomicType type;

  SourceNames(Hotspot hotspot) {
    this.hotspot = hotspot;
    this.type = AtomicType.named(hotspot.type);
    this.field = hotspot.name.substring(hotspot.name.lastIndexOf('.') + 1);
    this.uses = hotspot.uses == null ? List.of() : hotspot.uses.all();
    this.hot = hotspot.uses == null || hotspot.uses.hot.isEmpty() ? null : uses.get(0);
  }

  /**
   * Whether its calls can be spelled. Only the code of a hot place shows whether the field holds
   * the atomic or a collection of them. The calls of a VarHandle or of Unsafe, and those of a
   * reference with a stamp or a mark, take other arguments.
   */
  boolean canSpellCalls() {
    boolean tagged = type == AtomicType.STAMPED_REFERENCE || type == AtomicType.MARKABLE_REFERENCE;
    return hot != null && (hotspot.access == Access.VOLATILE || (type != null && !tagged));
  }

  /** Whether its calls can be spelled, and it is an atomic that holds an integer. */
  boolean canSpellArithmetic() {
    return hot != null && type != null && type.isNumber && !hotspot.holdsDouble;
  }

  /** Whether the field holds an array, a list or a map of atomics, and not the atomic itself. */
  boolean isInContainer() {
    for (FieldUse use : uses) {
      if (hotspot.access == Access.ATOMIC && !use.receiver.equals(field)) {
        return true;
      }
    }
    return false;
  }

  /** Whether the value is in the field itself, and not in an object that the field holds. */
  boolean isInField() {
    return hotspot.access != Access.ATOMIC
        && hotspot.access != Access.SYNCHRONIZER
        && !hotspot.isArray();
  }

  /** The receiver of the hot call, or the given name if no hot call is known. */
  String receiverOr(String standIn) {
    return hot == null ? standIn : hot.receiver;
  }

  /** The expression for the adder that would replace this receiver. */
  String adder(String receiver) {
    return isInField()
        ? field
        : receiver + (hotspot.isArray() ? "[" + indexIn(receiver) + "]" : "");
  }

  private static String indexIn(String receiver) {
    return receiver.endsWith("[i]") ? "j" : "i";
  }

  /** The method of the hot call if it is of the same kind as the usual one, or else that one. */
  String hotOperation(String usual) {
    return hot != null && AtomicMethod.ofAny(hot.operation) == AtomicMethod.ofAny(usual)
        ? hot.operation
        : usual;
  }

  /** A call of the {@link #hotOperation}. */
  String hotCall(String usual) {
    String operation = hotOperation(usual);
    return call(operation, argumentsOf(operation));
  }

  String read() {
    return call("get", "");
  }

  /** A call on the receiver of the hot call. */
  String call(String operation, String arguments) {
    return call(receiverOr(field), operation, arguments);
  }

  String call(FieldUse use) {
    return call(use.receiver, use.operation, argumentsOf(use.operation));
  }

  String call(String receiver, String operation, String arguments) {
    if (isInField() && receiver.equals(field) && List.of("get", "set").contains(operation)) {
      return operation.equals("get") ? field : field + " = " + arguments;
    }
    boolean ofWholeArray = operation.equals("length") || operation.equals("toString");
    String target =
        ofWholeArray ? "" : hotspot.isArray() ? indexIn(receiver) : isInField() ? "this" : "";
    String separator = target.isEmpty() || arguments.isEmpty() ? "" : ", ";
    return receiver + "." + operation + "(" + target + separator + arguments + ")";
  }

  /** Placeholders for the values that this method takes. */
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
