package dev.uncontend.stripe.runtime;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;

/**
 * The hooks that the JDK's methods call when they give out access to a field that no settle
 * precedes: a reflective accessor, a handle, an offset for {@code Unsafe}, or a hidden class.
 */
public final class RawAccess {
  /** Ends the striping of the updater fields concerned, before the caller can use its access. */
  public interface Listener {
    /** The field is declared by this class of the application, or by a superclass. */
    void fieldExposed(Class<?> type, String field);

    /** This class is about to be defined without passing any transformer. */
    void hiddenClassDefined(byte[] classFile);

    /** A class loader has just defined this class, none of whose code has run yet. */
    void classDefined(Class<?> type);
  }

  private static volatile @Nullable Listener listener;

  private RawAccess() {}

  public static void setListener(@Nullable Listener next) {
    listener = next;
  }

  public static void toField(@Nullable Field field) {
    if (field == null) {
      return;
    }
    Class<?> declarer = field.getDeclaringClass();
    if (isInJavaBase(declarer)) {
      BannedTypes.fieldLookedUp(declarer, field.getName());
    } else if (Modifier.isVolatile(field.getModifiers())) {
      tellListener(declarer, field.getName());
    }
  }

  /** Ignores a null argument, so that the JDK's method throws as usual. */
  public static void toFieldNamed(@Nullable Class<?> type, @Nullable String field) {
    if (type != null && field != null) {
      BannedTypes.fieldLookedUp(type, field);
      if (!isInJavaBase(type)) {
        tellListener(type, field);
      }
    }
  }

  /**
   * No updater field in {@code java.base} is striped. The listener is not told of them, because its
   * own code may need handles to such fields.
   */
  private static boolean isInJavaBase(Class<?> type) {
    return type.getModule() == Object.class.getModule();
  }

  private static void tellListener(Class<?> type, String field) {
    Listener current = listener;
    if (current != null) {
      current.fieldExposed(type, field);
    }
  }

  public static void fromNewClass(Class<?> type) {
    Listener current = listener;
    if (current != null) {
      current.classDefined(type);
    }
  }

  public static void fromHiddenClass(byte @Nullable [] classFile) {
    Listener current = listener;
    if (current != null && classFile != null) {
      current.hiddenClassDefined(classFile);
    }
  }
}
