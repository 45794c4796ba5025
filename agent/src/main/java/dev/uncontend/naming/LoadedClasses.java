package dev.uncontend.naming;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What naming needs to know about the running JVM, beyond class files. */
public interface LoadedClasses {
  List<Class<?>> all();

  /** The name of the application's main class; empty if it is unknown. */
  default String mainClass() {
    return "";
  }

  /** Whether the file that a class was loaded from has been replaced or removed since. */
  boolean isOutdated(Class<?> type);

  /** The class file as the JVM holds it, or null. This is costly, so the loader is asked first. */
  byte @Nullable [] bytesOf(Class<?> type);

  /**
   * Whether some agent may have inserted code, so that a frame's offset could mean another call.
   */
  boolean mayHaveMovedOffsets(String className);
}
