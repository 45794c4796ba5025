package dev.uncontend.naming;

import dev.uncontend.bytecode.ClassFiles;
import dev.uncontend.runtime.Descriptors;
import java.lang.StackWalker.StackFrame;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/** A stack frame that lets its class be unloaded. */
public final class WeakFrame extends WeakReference<Class<?>> implements StackFrame {
  /** The descriptor of a frame from another thread's stack trace, which does not record one. */
  static final String UNKNOWN_DESCRIPTOR = "?";

  private final StackTraceElement element;
  private final String descriptor;
  private final int offset;

  private WeakFrame(Class<?> type, StackTraceElement element, String descriptor, int offset) {
    super(type);
    this.element = element;
    this.descriptor = descriptor;
    this.offset = offset;
  }

  private static WeakFrame of(StackFrame frame) {
    StackTraceElement element =
        new StackTraceElement(
            frame.getClassName(),
            frame.getMethodName(),
            frame.getFileName(),
            frame.getLineNumber());
    return new WeakFrame(
        frame.getDeclaringClass(), element, Descriptors.of(frame), frame.getByteCodeIndex());
  }

  /**
   * A frame of another thread's stack trace, which has a line but no offset or descriptor. The
   * element is copied, because the JVM's own element holds the class.
   */
  public static WeakFrame dumped(Class<?> type, StackTraceElement frame) {
    StackTraceElement copy =
        new StackTraceElement(
            frame.getClassName(),
            frame.getMethodName(),
            frame.getFileName(),
            frame.getLineNumber());
    return new WeakFrame(type, copy, UNKNOWN_DESCRIPTOR, -1);
  }

  /**
   * Replaces each frame whose class may be unloaded with a weak one. The given array is never
   * changed, and is returned if it has no such frame.
   */
  public static StackFrame[] replace(StackFrame[] frames) {
    StackFrame[] weak = frames;
    for (int i = 0; i < frames.length; i++) {
      if (mayBeUnloaded(frames[i].getDeclaringClass())) {
        weak = weak == frames ? frames.clone() : weak;
        weak[i] = of(frames[i]);
      }
    }
    return weak;
  }

  /**
   * Whether this class or that of a frame has a custom loader. Such a loader may soon be closed or
   * collected, so the stack must be named at once.
   */
  public static boolean mayPerish(Class<?> type, StackFrame[] frames) {
    for (StackFrame frame : frames) {
      if (mayPerish(frame.getDeclaringClass())) {
        return true;
      }
    }
    return mayPerish(type);
  }

  /** The classes that reflection generates have loaders of their own, but no code to read. */
  private static boolean mayPerish(Class<?> type) {
    return !ClassFiles.isBuiltIn(type.getClassLoader())
        && !type.getName().startsWith("jdk.internal.reflect.");
  }

  /**
   * A hidden class can be unloaded before its loader, and one that the JDK generates for a hot
   * method handle holds whatever that handle is bound to. The class of a lambda holds nothing.
   */
  private static boolean mayBeUnloaded(Class<?> type) {
    String name = type.getName();
    return !ClassFiles.isBuiltIn(type.getClassLoader())
        || (name.indexOf('/') >= 0 && !name.contains("$$Lambda"));
  }

  /**
   * Once the class is unloaded, this returns a placeholder whose loader cannot find the frame's
   * code.
   */
  @Override
  public Class<?> getDeclaringClass() {
    Class<?> loaded = get();
    return loaded == null ? WeakFrame.class : loaded;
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
    return descriptor;
  }

  @Override
  public int getByteCodeIndex() {
    return offset;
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
