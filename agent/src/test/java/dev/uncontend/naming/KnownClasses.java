package dev.uncontend.naming;

import java.util.List;

/** A JVM that has loaded just these classes. */
public record KnownClasses(List<Class<?>> all, boolean offsetsMayDiffer) implements LoadedClasses {
  public KnownClasses(List<Class<?>> all) {
    this(all, false);
  }

  @Override
  public boolean isOutdated(Class<?> type) {
    return false;
  }

  @Override
  public byte[] bytesOf(Class<?> type) {
    return null;
  }

  @Override
  public boolean mayHaveMovedOffsets(String className) {
    return offsetsMayDiffer;
  }
}
