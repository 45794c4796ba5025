package dev.uncontend.it.differential;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An atomic class, and how a generated program spells it. References always hold strings. */
enum Kind {
  LONG(AtomicLong.class, "", "long", "aLong"),
  INT(AtomicInteger.class, "", "int", "anInt"),
  BOOLEAN(AtomicBoolean.class, "", "boolean", "aFlag"),
  REFERENCE(AtomicReference.class, "<String>", "String", "aText"),
  LONG_ARRAY(AtomicLongArray.class, "", "long", "longs"),
  INT_ARRAY(AtomicIntegerArray.class, "", "int", "ints"),
  REFERENCE_ARRAY(AtomicReferenceArray.class, "<String>", "String", "texts"),
  LONG_UPDATER(AtomicLongFieldUpdater.class, "<Cell>", "long", "wide"),
  INT_UPDATER(AtomicIntegerFieldUpdater.class, "<Cell>", "int", "narrow"),
  REFERENCE_UPDATER(AtomicReferenceFieldUpdater.class, "<Cell, String>", "String", "text");

  static final List<Kind> ALL = List.of(values());
  static final List<Kind> NUMERIC = ALL.stream().filter(Kind::isNumeric).toList();

  /** The length of every array. */
  static final int LENGTH = 3;

  static final Set<String> ADDS =
      Set.of(
          "incrementAndGet",
          "getAndIncrement",
          "decrementAndGet",
          "getAndDecrement",
          "addAndGet",
          "getAndAdd");

  final Class<?> api;
  final String type;
  final String valueType;

  /** Begins the names of the fields that hold one. For an updater, also the field it updates. */
  final String stem;

  Kind(Class<?> api, String typeArguments, String valueType, String stem) {
    this.api = api;
    this.type = api.getSimpleName() + typeArguments;
    this.valueType = valueType;
    this.stem = stem;
  }

  boolean isArray() {
    return api.getName().endsWith("Array");
  }

  boolean isUpdater() {
    return api.getName().endsWith("Updater");
  }

  boolean isNumeric() {
    return valueType.equals("long") || valueType.equals("int");
  }

  /** Whether the method's first parameter is an index, or the object that an updater updates. */
  boolean takesKey(Method method) {
    return (isArray() || isUpdater()) && method.getParameterCount() > 0;
  }

  /** The instance methods but for those of {@code Object}, sorted since reflection has no order. */
  List<Method> methods() {
    return Stream.of(api.getMethods())
        .filter(method -> method.getDeclaringClass() != Object.class)
        .filter(method -> !Modifier.isStatic(method.getModifiers()))
        .sorted(Comparator.comparing(Method::getName).thenComparing(Method::toString))
        .toList();
  }

  String returnType(Method method) {
    return spell(method.getReturnType());
  }

  String parameterType(Method method, int position) {
    return isUpdater() && position == 0 ? "Cell" : spell(method.getParameterTypes()[position]);
  }

  /** Such as {@code int p0, long p1}. */
  String parameters(Method method) {
    return IntStream.range(0, method.getParameterCount())
        .mapToObj(position -> parameterType(method, position) + " p" + position)
        .collect(Collectors.joining(", "));
  }

  /** Such as {@code p0, p1}. */
  static String parameterNames(Method method) {
    return IntStream.range(0, method.getParameterCount())
        .mapToObj(position -> "p" + position)
        .collect(Collectors.joining(", "));
  }

  private static String spell(Class<?> erased) {
    if (erased == Object.class) {
      return "String";
    }
    return erased.getSimpleName() + (erased.getTypeParameters().length > 0 ? "<String>" : "");
  }
}
