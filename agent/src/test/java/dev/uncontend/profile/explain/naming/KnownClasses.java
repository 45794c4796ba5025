package dev.uncontend.profile.explain.naming;

import java.lang.StackWalker.StackFrame;
import java.util.List;

/** A JVM that has loaded just these classes. */
public record KnownClasses(List<Class<?>> all) implements LoadedClasses {
  @Override
  public String descriptorOf(StackFrame frame) {
    return frame.getDescriptor();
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
  public byte[] asRewritten(Class<?> type, byte[] classFile) {
    return classFile;
  }
}
