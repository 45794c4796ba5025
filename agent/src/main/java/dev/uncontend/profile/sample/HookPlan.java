package dev.uncontend.profile.sample;

import dev.uncontend.model.AtomicMethod;
import dev.uncontend.model.AtomicType;
import dev.uncontend.model.AtomicType.Shape;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;

/** Decides which of the {@link HookTemplates} each method of the JDK's atomic classes gets. */
final class HookPlan {
  private HookPlan() {}

  /** Null if the method is not sampled. */
  static @Nullable Class<?> templateFor(
      AtomicType type, int access, String name, String descriptor) {
    AtomicMethod kind = AtomicMethod.named(name);
    if ((access & (Modifier.STATIC | Modifier.NATIVE | Modifier.ABSTRACT)) != 0
        || kind == null
        || kind == AtomicMethod.UPDATE) {
      return null;
    }
    if (kind == AtomicMethod.READ) {
      return reading(type);
    }
    boolean array = type.shape == Shape.ARRAY;
    if (kind == AtomicMethod.COMPARE_AND_EXCHANGE) {
      return exchanging(array, descriptor);
    }
    boolean compares = kind == AtomicMethod.COMPARE_AND_SET;
    if (array) {
      return compares ? HookTemplates.ElementCompare.class : HookTemplates.ElementWrite.class;
    }
    if (type.shape == Shape.UPDATER) {
      return compares ? HookTemplates.FieldCompare.class : HookTemplates.FieldWrite.class;
    }
    return compares ? HookTemplates.Compare.class : HookTemplates.Write.class;
  }

  /** Reads matter only where they could rule out striping. */
  private static @Nullable Class<?> reading(AtomicType type) {
    if (!type.isNumber) {
      return null;
    }
    if (type.shape == Shape.ARRAY) {
      return HookTemplates.ElementRead.class;
    }
    return type.shape == Shape.UPDATER ? HookTemplates.FieldRead.class : HookTemplates.Read.class;
  }

  private static Class<?> exchanging(boolean array, String descriptor) {
    boolean primitive = !descriptor.endsWith(";");
    if (array) {
      return primitive
          ? HookTemplates.ElementExchangeNumber.class
          : HookTemplates.ElementExchangeReference.class;
    }
    if (descriptor.endsWith("Z")) {
      return HookTemplates.ExchangeBoolean.class;
    }
    return primitive ? HookTemplates.ExchangeNumber.class : HookTemplates.ExchangeReference.class;
  }
}
