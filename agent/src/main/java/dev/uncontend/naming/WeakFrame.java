package dev.uncontend.naming;

import dev.uncontend.bytecode.ClassFiles;
import dev.uncontend.runtime.Descriptors;
import java.lang.StackWalker.StackFrame;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/** A stack frame that lets its class be unloaded. */
public final class WeakFrame extends WeakReference<Class<?>> implements StackFrame {
  /** Stands for whichever descriptor fits the frame's method name and line. */
  static final String ANY_DESCRIPTOR = "?";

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
    return new WeakFrame(
        frame.getDeclaringClass(),
        new StackTraceElement(
            frame.getClassName(),
            frame.getMethodName(),
            frame.getFileName(),
            frame.getLineNumber()),
        Descriptors.of(frame),
        frame.getByteCodeIndex());
  }

  /**
   * A frame of another thread's stack, which has a line but no offset or descriptor. The element is
   * copied, since the JVM's own holds the class.
   */
  public static WeakFrame dumped(Class<?> type, StackTraceElement element) {
    return new WeakFrame(
        type,
        new StackTraceElement(
            element.getClassName(),
            element.getMethodName(),
            element.getFileName(),
            element.getLineNumber()),
        ANY_DESCRIPTOR,
        -1);
  }

  static boolean isDumped(StackFrame frame) {
    return frame instanceof WeakFrame && frame.getDescriptor().equals(ANY_DESCRIPTOR);
  }

  /**
   * Frames that keep no class alive. Those of classes that are never unloaded stay as they are, and
   * so does the array if it has no others.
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
   * Whether this class or a frame's may be unloaded, or its loader closed, so that naming cannot
   * wait.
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
   * A hidden class can go before its loader, and the one that the JDK makes for a much-used method
   * handle holds whatever that handle is bound to. A lambda's class holds nothing.
   */
  private static boolean mayBeUnloaded(Class<?> type) {
    String name = type.getName();
    return !ClassFiles.isBuiltIn(type.getClassLoader())
        || (name.indexOf('/') >= 0 && !name.contains("$$Lambda"));
  }

  /** Once the class is unloaded, a stand-in is returned whose loader has no such class file. */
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
