package dev.uncontend.runtime;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Finds the offset of a field of the application, by its name and descriptor, as the JVM does when
 * it links an access.
 *
 * <p>Reflection would load the type of every field in the class, and fail if one is missing. {@code
 * Unsafe} knows a field by name alone, and from Java 26 on only an instance field. So this uses the
 * JVM's resolver for method handles, after a self-test on two fields whose offsets are known.
 */
public final class FieldLayout {
  /** The offset of a field that must not be read directly. */
  public static final long UNKNOWN = -1;

  private static volatile boolean failed;

  private FieldLayout() {}

  /** The offset in an instance or, for a static field, in the declaring class's own object. */
  public static long offsetOf(Class<?> declarer, String name, String descriptor, boolean isStatic) {
    Resolver resolver = Resolver.TESTED;
    return resolver == null ? UNKNOWN : resolver.offsetOf(declarer, name, descriptor, isStatic);
  }

  /** Runs the self-test now, so that it does not run later on one of the application's threads. */
  public static void prepare() {
    offsetOf(FieldLayout.class, "failed", "Z", true);
  }

  /** Whether the self-test was needed, and did not pass. */
  public static boolean hasFailed() {
    return failed;
  }

  private static final class Resolver {
    private static final byte GET_FIELD = 1;
    private static final byte GET_STATIC = 2;

    /** The lookup mode that skips access checks. */
    private static final int TRUSTED = -1;

    static final @Nullable Resolver TESTED = tested();

    private final Constructor<?> newMember;
    private final Field type;
    private final Method resolve;
    private final Method instanceOffset;
    private final Method staticOffset;
    private final Method staticBase;

    /** Non-null on a JVM that can flatten a value object into a field. */
    private final @Nullable Method isFlat;

    private Resolver() throws ReflectiveOperationException {
      Class<?> member = Class.forName("java.lang.invoke.MemberName");
      Class<?> natives = Class.forName("java.lang.invoke.MethodHandleNatives");
      newMember = member.getDeclaredConstructor(Class.class, String.class, Class.class, byte.class);
      newMember.setAccessible(true);
      type = member.getDeclaredField("type");
      type.setAccessible(true);
      resolve = Objects.requireNonNull(method(natives, "resolve"));
      instanceOffset = Objects.requireNonNull(method(natives, "objectFieldOffset"));
      staticOffset = Objects.requireNonNull(method(natives, "staticFieldOffset"));
      staticBase = Objects.requireNonNull(method(natives, "staticFieldBase"));
      isFlat = method(member, "isFlat");
    }

    private static @Nullable Method method(Class<?> owner, String name) {
      for (Method method : owner.getDeclaredMethods()) {
        if (method.getName().equals(name)) {
          method.setAccessible(true);
          return method;
        }
      }
      return null;
    }

    private static @Nullable Resolver tested() {
      try {
        Resolver resolver = new Resolver();
        if (resolver.offsetOf(AtomicLong.class, "value", "J", false) == JdkInternals.LONG_VALUE
            && resolver.offsetOf(FieldLayout.class, "failed", "Z", true)
                == JdkInternals.staticOffset(FieldLayout.class.getDeclaredField("failed"))) {
          return resolver;
        }
      } catch (ReflectiveOperationException | RuntimeException otherJdk) {
        // The features that need these offsets are left out.
      }
      failed = true;
      return null;
    }

    long offsetOf(Class<?> declarer, String name, String descriptor, boolean isStatic) {
      try {
        Object member =
            newMember.newInstance(declarer, name, Object.class, isStatic ? GET_STATIC : GET_FIELD);
        // The JVM accepts a descriptor in place of a class here, and then loads nothing.
        type.set(member, descriptor);
        Object field =
            resolve.getParameterCount() == 3
                ? resolve.invoke(null, member, null, false)
                : resolve.invoke(null, member, null, TRUSTED, false);
        if ((isFlat != null && (Boolean) isFlat.invoke(field))
            || (isStatic && staticBase.invoke(null, field) != declarer)) {
          return UNKNOWN;
        }
        return (Long) (isStatic ? staticOffset : instanceOffset).invoke(null, field);
      } catch (ReflectiveOperationException noSuchField) {
        return UNKNOWN;
      }
    }
  }
}
