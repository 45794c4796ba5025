package dev.uncontend.profile.explain.naming;

import java.lang.StackWalker.StackFrame;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * A frame of another thread's stack, which has a line but no offset or descriptor. It lets its
 * class be unloaded.
 */
public final class DumpedFrame extends WeakReference<Class<?>> implements StackFrame {
  /** Stands for whichever descriptor fits the frame's method name and line. */
  static final String ANY_DESCRIPTOR = "?";

  private final StackTraceElement element;

  /** The element is copied, since the JVM's own holds the class. */
  public DumpedFrame(Class<?> type, StackTraceElement element) {
    super(type);
    this.element =
        new StackTraceElement(
            element.getClassName(),
            element.getMethodName(),
            element.getFileName(),
            element.getLineNumber());
  }

  /** Once the class is unloaded, a stand-in is returned whose loader has no such class file. */
  @Override
  public Class<?> getDeclaringClass() {
    Class<?> loaded = get();
    return loaded == null ? DumpedFrame.class : loaded;
  }

  @Override
  public String getClassName() {
    return element.getClassName();
  }

  @Override
  public String getMethodName() {
    return element.getMethodName();
  }

  @Override
  public String getDescriptor() {
    return ANY_DESCRIPTOR;
  }

  @Override
  public int getByteCodeIndex() {
    return -1;
  }

  @Override
  public @Nullable String getFileName() {
    return element.getFileName();
  }

  @Override
  public int getLineNumber() {
    return element.getLineNumber();
  }

  @Override
  public boolean isNativeMethod() {
    return element.isNativeMethod();
  }

  @Override
  public StackTraceElement toStackTraceElement() {
    return element;
  }
}
