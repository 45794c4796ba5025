package dev.uncontend.weave;

import dev.uncontend.model.AtomicMethod;
import dev.uncontend.runtime.Updaters;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides which JDK classes are woven, and which advice each of their methods gets. */
final class AdvicePlan {
  private static final String ATOMIC = "java.util.concurrent.atomic.Atomic";
  private static final String LONG = ATOMIC + "Long";
  private static final String INTEGER = ATOMIC + "Integer";
  private static final String SERIALIZATION = "java.io.ObjectStreamClass";

  private static final List<String> SAMPLED =
      List.of(
          LONG,
          INTEGER,
          ATOMIC + "Boolean",
          ATOMIC + "Reference",
          ATOMIC + "StampedReference",
          ATOMIC + "MarkableReference",
          ATOMIC + "LongArray",
          ATOMIC + "IntegerArray",
          ATOMIC + "ReferenceArray",
          Updaters.LONG,
          Updaters.INT,
          Updaters.REFERENCE);

  static final AdvicePlan EVERYTHING = new AdvicePlan(true, true);

  private final boolean settleAtomics;
  private final boolean settleFields;

  AdvicePlan(boolean settleAtomics, boolean settleFields) {
    this.settleAtomics = settleAtomics;
    this.settleFields = settleFields;
  }

  List<String> classNames() {
    List<String> names = new ArrayList<>(SAMPLED);
    if (settleAtomics) {
      names.add(SERIALIZATION);
    }
    return names;
  }

  /**
   * The advice for a method, outermost first.
   *
   * @param leaf whether it does its work itself; one that calls another would be counted twice
   */
  List<Class<?>> adviceFor(String type, int access, String name, String descriptor, boolean leaf) {
    List<Class<?>> advice = new ArrayList<>();
    if ((access & (Modifier.STATIC | Modifier.NATIVE | Modifier.ABSTRACT)) != 0
        || name.startsWith("<")) {
      return advice;
    }
    Class<?> sampling = leaf ? sampling(type, name, descriptor) : null;
    if (sampling != null) {
      advice.add(sampling);
    }
    Class<?> settling = settling(type, access, name, descriptor);
    if (settling != null) {
      advice.add(settling);
    }
    return advice;
  }

  /** Methods of unknown name settle too, so that one added by a later JDK stays exact. */
  private @Nullable Class<?> settling(String type, int access, String name, String descriptor) {
    if (type.equals(SERIALIZATION)) {
      return name.equals("getPrimFieldValues") ? SettleAdvice.Serialization.class : null;
    }
    if (settleAtomics && (type.equals(LONG) || type.equals(INTEGER))) {
      return SettleAdvice.Atomic.class;
    }
    boolean numberUpdater = type.equals(Updaters.LONG) || type.equals(Updaters.INT);
    boolean takesTarget = Modifier.isPublic(access) && descriptor.startsWith("(Ljava/lang/Object;");
    return settleFields && numberUpdater && takesTarget ? SettleAdvice.Field.class : null;
  }

  private static @Nullable Class<?> sampling(String type, String name, String descriptor) {
    AtomicMethod kind = AtomicMethod.named(name);
    if (kind == null || kind == AtomicMethod.UPDATE || !SAMPLED.contains(type)) {
      return null;
    }
    if (kind == AtomicMethod.READ) {
      return reading(type);
    }
    boolean array = type.endsWith("Array");
    if (kind == AtomicMethod.COMPARE_AND_EXCHANGE) {
      return exchanging(array, descriptor);
    }
    boolean compares = kind == AtomicMethod.COMPARE_AND_SET;
    if (array) {
      return compares ? SamplingAdvice.ElementCompare.class : SamplingAdvice.ElementWrite.class;
    }
    if (type.contains("Updater")) {
      return compares ? SamplingAdvice.FieldCompare.class : SamplingAdvice.FieldWrite.class;
    }
    return compares ? SamplingAdvice.Compare.class : SamplingAdvice.Write.class;
  }

  /** Reads matter only where they could rule out striping. */
  private static @Nullable Class<?> reading(String type) {
    if (type.equals(LONG) || type.equals(INTEGER)) {
      return SamplingAdvice.Read.class;
    }
    return type.equals(Updaters.LONG) || type.equals(Updaters.INT)
        ? SamplingAdvice.FieldRead.class
        : null;
  }

  private static Class<?> exchanging(boolean array, String descriptor) {
    boolean primitive = !descriptor.endsWith(";");
    if (array) {
      return primitive
          ? SamplingAdvice.ElementExchangeNumber.class
          : SamplingAdvice.ElementExchangeReference.class;
    }
    if (descriptor.endsWith("Z")) {
      return SamplingAdvice.ExchangeBoolean.class;
    }
    return primitive ? SamplingAdvice.ExchangeNumber.class : SamplingAdvice.ExchangeReference.class;
  }
}
