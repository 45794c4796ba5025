package dev.uncontend.model;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The JDK's atomic classes that the agent knows. Supporting another starts with a row here. */
public enum AtomicType {
  LONG("AtomicLong", "", Shape.SINGLE, true),
  INTEGER("AtomicInteger", "", Shape.SINGLE, true),
  BOOLEAN("AtomicBoolean", "", Shape.SINGLE, false),
  REFERENCE("AtomicReference", "", Shape.SINGLE, false),
  STAMPED_REFERENCE("AtomicStampedReference", "", Shape.SINGLE, false),
  MARKABLE_REFERENCE("AtomicMarkableReference", "", Shape.SINGLE, false),
  LONG_ARRAY("AtomicLongArray", "", Shape.ARRAY, true),
  INTEGER_ARRAY("AtomicIntegerArray", "", Shape.ARRAY, true),
  REFERENCE_ARRAY("AtomicReferenceArray", "", Shape.ARRAY, false),
  LONG_UPDATER("AtomicLongFieldUpdater", "$CASUpdater", Shape.UPDATER, true),
  INTEGER_UPDATER(
      "AtomicIntegerFieldUpdater", "$AtomicIntegerFieldUpdaterImpl", Shape.UPDATER, true),
  REFERENCE_UPDATER(
      "AtomicReferenceFieldUpdater", "$AtomicReferenceFieldUpdaterImpl", Shape.UPDATER, false);

  /** Where the memory word is. */
  public enum Shape {
    /** In the atomic itself. */
    SINGLE,
    /** At the index that is a method's first argument. */
    ARRAY,
    /** In a field of the object that is a method's first argument. */
    UPDATER
  }

  private static final String PACKAGE = "java.util.concurrent.atomic.";

  /** The spelling in reports. */
  public final String simpleName;

  /** The class that the application's code names. */
  public final String className;

  /** The class whose methods do the work, and so get the hooks. */
  public final String implementation;

  public final Shape shape;

  /** Whether it holds an int or a long that can be added to. */
  public final boolean isNumber;

  AtomicType(String simpleName, String nested, Shape shape, boolean isNumber) {
    this.simpleName = simpleName;
    this.className = PACKAGE + simpleName;
    this.implementation = className + nested;
    this.shape = shape;
    this.isNumber = isNumber;
  }

  /** The type with this simple name, class name or implementation; null if there is none. */
  public static @Nullable AtomicType named(String name) {
    for (AtomicType type : values()) {
      if (name.equals(type.simpleName)
          || name.equals(type.className)
          || name.equals(type.implementation)) {
        return type;
      }
    }
    return null;
  }

  /** The type of a class whose method was sampled, which may be a subclass. */
  public static AtomicType of(Class<?> atomic) {
    for (Class<?> type = atomic; type != null; type = type.getSuperclass()) {
      AtomicType known = type.getClassLoader() == null ? named(type.getName()) : null;
      if (known != null) {
        return known;
      }
    }
    throw new IllegalArgumentException(atomic + " is not an atomic");
  }

  /** The binary name of every type's {@link #implementation}. */
  public static List<String> implementations() {
    List<String> names = new ArrayList<>();
    for (AtomicType type : values()) {
      names.add(type.implementation);
    }
    return names;
  }

  /** The descriptor of this type's add of that name; null if it has no such add. */
  public @Nullable String descriptorOfAdd(String method) {
    if (!isNumber || AtomicMethod.named(method) != AtomicMethod.ADD) {
      return null;
    }
    String number = simpleName.startsWith("AtomicLong") ? "J" : "I";
    String word = shape == Shape.SINGLE ? "" : shape == Shape.ARRAY ? "I" : "Ljava/lang/Object;";
    return "(" + word + (method.contains("crement") ? "" : number) + ")" + number;
  }
}
