package dev.uncontend.stripe.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import org.jspecify.annotations.Nullable;

/**
 * The types of atomic that must not be striped, because some code can bypass their settle. A ban
 * lasts for the JVM's life, because that code can keep its offset or handle for as long.
 */
public final class BannedTypes {
  private static final Ban[] BANS = {
    new Ban(AtomicLong.class, "value"),
    new Ban(AtomicInteger.class, "value"),
    new Ban(AtomicLongArray.class, "array"),
    new Ban(AtomicIntegerArray.class, "array")
  };

  private BannedTypes() {}

  /** Whether atomics of this class must not be striped. */
  public static boolean covers(Class<?> atomic) {
    for (Ban ban : BANS) {
      if (ban.reason != null && ban.type.isAssignableFrom(atomic)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Bans a type of atomic if this is its private field. The class is the field's declaring class or
   * a subclass.
   */
  static void fieldLookedUp(Class<?> type, String field) {
    for (Ban ban : BANS) {
      if (ban.type.isAssignableFrom(type) && ban.field.equals(field)) {
        String earlier = ban.reason;
        ban.impose(
            earlier != null
                ? earlier
                : firstCallerOutsideTheJdk()
                    .concat(" looked up its private field, and could see a stale value there"));
      }
    }
  }

  private static String firstCallerOutsideTheJdk() {
    for (StackTraceElement frame : new Throwable().getStackTrace()) {
      String name = frame.getClassName();
      if (!name.startsWith("java.") && !name.startsWith("jdk.") && !name.startsWith("sun.")) {
        return name;
      }
    }
    return "the program";
  }

  /**
   * Bans each type of atomic that is this class or a subclass, so {@code Object} bans all. In the
   * report, the reason follows the word "because".
   */
  public static void ban(Class<?> type, String reason) {
    for (Ban ban : BANS) {
      if (type.isAssignableFrom(ban.type)) {
        ban.impose(reason);
      }
    }
  }

  /** A sentence for each ban. */
  public static List<String> notes() {
    List<String> notes = new ArrayList<>();
    for (Ban ban : BANS) {
      String reason = ban.reason;
      if (reason != null) {
        notes.add(
            ban.type
                .getSimpleName()
                .concat(" is not striped, or no longer, because ")
                .concat(reason));
      }
    }
    return notes;
  }

  private static final class Ban {
    final Class<?> type;
    final String field;
    volatile @Nullable String reason;

    Ban(Class<?> type, String field) {
      this.type = type;
      this.field = field;
    }

    /**
     * Records the ban and then drops the stripes, in the order that {@link StripeAllocator}
     * requires. Every caller drops them, since an earlier caller may not have finished yet.
     */
    void impose(String why) {
      if (reason == null) {
        reason = why;
      }
      for (StripedCounter counter : GlobalTable.TABLE.all) {
        if (type.isInstance(counter.atomic())) {
          counter.drop();
        }
      }
    }
  }
}
