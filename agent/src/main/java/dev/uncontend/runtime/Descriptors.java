package dev.uncontend.runtime;

import java.lang.StackWalker.StackFrame;
import java.lang.reflect.Field;
import org.jspecify.annotations.Nullable;

/**
 * Reads the descriptor of a frame's method without loading any class. From Java 22 on, {@link
 * StackFrame#getDescriptor} loads each class in the descriptor, and throws if one is missing.
 */
public final class Descriptors {
  /** Holds the descriptor as a string until the type is asked for. Null before Java 22. */
  private static final @Nullable Field TYPE = typeField();

  private Descriptors() {}

  public static String of(StackFrame frame) {
    // Asking for the name makes the JVM fill in the type as well.
    frame.getMethodName();
    try {
      Object type =
          TYPE == null || !TYPE.getDeclaringClass().isInstance(frame) ? null : TYPE.get(frame);
      return type instanceof String ? (String) type : frame.getDescriptor();
    } catch (IllegalAccessException e) {
      throw new LinkageError("an accessible field was refused", e);
    }
  }

  private static @Nullable Field typeField() {
    try {
      Field field = Class.forName("java.lang.StackFrameInfo").getDeclaredField("type");
      return field.trySetAccessible() ? field : null;
    } catch (ReflectiveOperationException otherLayout) {
      return null;
    }
  }
}
