package dev.uncontend.weave;

import dev.uncontend.model.AtomicMethod;
import dev.uncontend.model.AtomicType;
import dev.uncontend.model.AtomicType.Shape;
import dev.uncontend.runtime.JdkInternals;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides which JDK classes are woven, and which advice each of their methods gets. */
final class AdvicePlan {
  private static final String SERIALIZATION = "java.io.ObjectStreamClass";

  static final AdvicePlan EVERYTHING = new AdvicePlan(true, true);

  private final boolean settleAtomics;
  private final boolean settleFields;

  AdvicePlan(boolean settleAtomics, boolean settleFields) {
    this.settleAtomics = settleAtomics;
    this.settleFields = settleFields;
  }

  List<String> classNames() {
    List<String> names = new ArrayList<>();
    for (AtomicType type : AtomicType.values()) {
      names.add(type.implementation);
    }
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
    AtomicType known = AtomicType.named(type);
    Class<?> sampling = leaf && known != null ? sampling(known, name, descriptor) : null;
    if (sampling != null) {
      advice.add(sampling);
    }
    Class<?> settling = settling(known, access, name, descriptor);
    if (settling != null) {
      advice.add(settling);
    }
    return advice;
  }

  /** Whether a method that does its work itself gets a {@link SkipPrologue}. */
  boolean skips(AtomicType type, int access, String name) {
    return JdkInternals.IS_X86
        && (type.shape == Shape.UPDATER ? settleFields : settleAtomics)
        && type.hasOneValue()
        && Modifier.isPublic(access)
        && AtomicMethod.isSkippable(name);
  }

  /** Methods of unknown name settle too, so that one added by a later JDK stays exact. */
  private @Nullable Class<?> settling(
      @Nullable AtomicType type, int access, String name, String descriptor) {
    if (type == null) {
      boolean copies = name.equals("getPrimFieldValues") || name.equals("getObjFieldValues");
      return copies ? SettleAdvice.Serialization.class : null;
    }
    if (settleAtomics && type.isNumber && type.shape == Shape.ARRAY && !name.equals("length")) {
      boolean takesIndex = AtomicMethod.named(name) != null;
      return takesIndex ? SettleAdvice.Element.class : SettleAdvice.WholeArray.class;
    }
    if (settleAtomics && type.isNumber && type.shape == Shape.SINGLE) {
      boolean reads = AtomicMethod.named(name) == AtomicMethod.READ;
      return reads ? SettleAdvice.AtomicRead.class : SettleAdvice.Atomic.class;
    }
    boolean numberUpdater = type.isNumber && type.shape == Shape.UPDATER;
    boolean takesTarget = Modifier.isPublic(access) && descriptor.startsWith("(Ljava/lang/Object;");
    return settleFields && numberUpdater && takesTarget ? SettleAdvice.Field.class : null;
  }

  private static @Nullable Class<?> sampling(AtomicType type, String name, String descriptor) {
    AtomicMethod kind = AtomicMethod.named(name);
    if (kind == null || kind == AtomicMethod.UPDATE) {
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
      return compares ? SamplingAdvice.ElementCompare.class : SamplingAdvice.ElementWrite.class;
    }
    if (type.shape == Shape.UPDATER) {
      return compares ? SamplingAdvice.FieldCompare.class : SamplingAdvice.FieldWrite.class;
    }
    return compares ? SamplingAdvice.Compare.class : SamplingAdvice.Write.class;
  }

  /** Reads matter only where they could rule out striping. */
  private static @Nullable Class<?> reading(AtomicType type) {
    if (!type.isNumber) {
      return null;
    }
    if (type.shape == Shape.ARRAY) {
      return SamplingAdvice.ElementRead.class;
    }
    return type.shape == Shape.UPDATER ? SamplingAdvice.FieldRead.class : SamplingAdvice.Read.class;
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
