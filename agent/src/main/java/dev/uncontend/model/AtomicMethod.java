package dev.uncontend.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The kinds of method in the JDK's atomic classes. A name means the same in all twelve. */
public enum AtomicMethod {
  ADD("incrementAndGet getAndIncrement decrementAndGet getAndDecrement addAndGet getAndAdd"),
  SET("set lazySet setPlain setOpaque setRelease getAndSet"),
  COMPARE_AND_SET(
      "compareAndSet weakCompareAndSet weakCompareAndSetPlain weakCompareAndSetVolatile"
          + " weakCompareAndSetAcquire weakCompareAndSetRelease attemptStamp attemptMark"),
  COMPARE_AND_EXCHANGE("compareAndExchange compareAndExchangeAcquire compareAndExchangeRelease"),
  /** A loop around a read and a compare-and-set. */
  UPDATE("updateAndGet getAndUpdate accumulateAndGet getAndAccumulate"),
  READ("get getPlain getOpaque getAcquire");

  private static final Map<String, AtomicMethod> BY_NAME = new HashMap<>();

  static {
    for (AtomicMethod kind : values()) {
      for (String name : kind.methodNames()) {
        BY_NAME.put(name, kind);
      }
    }
  }

  private final String names;

  AtomicMethod(String names) {
    this.names = names;
  }

  public List<String> methodNames() {
    return List.of(names.split(" ", -1));
  }

  /**
   * The descriptor of the static method that replaces an add whose result is dropped. It takes the
   * receiver as an {@code Object}, since the verifier would otherwise load the class of a subclass
   * early.
   */
  public static String entryPointDescriptor(String descriptorOfAdd) {
    return "(Ljava/lang/Object;" + descriptorOfAdd.substring(1, descriptorOfAdd.length() - 1) + "V";
  }

  public static @Nullable AtomicMethod named(String name) {
    return BY_NAME.get(name);
  }

  /**
   * Whether this method stores an argument as it is, so that a read can show the write to be
   * needless.
   */
  public static boolean storesKnownValue(String name) {
    return name.equals("set")
        || name.equals("lazySet")
        || name.equals("setRelease")
        || name.equals("getAndSet")
        || name.startsWith("compareAnd")
        || name.startsWith("weakCompareAndSet");
  }

  /** The kind of a writing method of {@code VarHandle} or {@code sun.misc.Unsafe}, or null. */
  public static @Nullable AtomicMethod ofRawWrite(String name) {
    if (name.startsWith("getAndAdd")) {
      return ADD;
    }
    if (name.startsWith("compareAndExchange")) {
      return COMPARE_AND_EXCHANGE;
    }
    if (name.startsWith("compareAndS") || name.startsWith("weakCompareAndSet")) {
      return COMPARE_AND_SET;
    }
    boolean sets = name.startsWith("set") && (name.equals("setVolatile") || named(name) == SET);
    boolean puts =
        name.startsWith("putOrdered") || (name.startsWith("put") && name.endsWith("Volatile"));
    return sets || puts || name.startsWith("getAndSet") || name.startsWith("getAndBitwise")
        ? SET
        : null;
  }

  /** The kind of a method of an atomic, a {@code VarHandle} or {@code Unsafe}, or null. */
  public static @Nullable AtomicMethod ofAny(String name) {
    AtomicMethod known = named(name);
    return known == null ? ofRawWrite(name) : known;
  }
}
