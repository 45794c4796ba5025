package dev.uncontend.session;

import dev.uncontend.classfile.LoadedBytes;
import dev.uncontend.naming.LoadedClasses;
import dev.uncontend.runtime.Descriptors;
import dev.uncontend.stripe.Striping;
import dev.uncontend.volatiles.VolatileWrites;
import java.lang.StackWalker.StackFrame;
import java.lang.instrument.Instrumentation;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** Answers naming's questions about loaded classes. For the collector's thread. */
final class JvmClasses implements LoadedClasses {
  /** Each capture makes the JVM parse the class again, and its result is kept. */
  private static final int MOST_CAPTURES = 64;

  private static final int MOST_CAPTURED_BYTES = 2 << 20;

  private final Instrumentation instrumentation;
  private final @Nullable VolatileWrites volatiles;
  private final @Nullable Striping striping;
  private final Map<Class<?>, byte @Nullable []> captured = new WeakHashMap<>();
  private int captures;
  private int capturedBytes;

  JvmClasses(
      Instrumentation instrumentation,
      @Nullable VolatileWrites volatiles,
      @Nullable Striping striping) {
    this.volatiles = volatiles;
    this.striping = striping;
    this.instrumentation = instrumentation;
  }

  @Override
  public List<Class<?>> all() {
    Class<?>[] classes = instrumentation.getAllLoadedClasses();
    return Arrays.asList(classes);
  }

  @Override
  public String descriptorOf(StackFrame frame) {
    return Descriptors.of(frame);
  }

  @Override
  public byte @Nullable [] bytesOf(Class<?> type) {
    if (!captured.containsKey(type)
        && captures < MOST_CAPTURES
        && capturedBytes < MOST_CAPTURED_BYTES
        && instrumentation.isModifiableClass(type)) {
      byte[] classFile = LoadedBytes.of(type, instrumentation);
      captures++;
      capturedBytes += classFile == null ? 0 : classFile.length;
      captured.put(type, classFile);
    }
    return captured.get(type);
  }

  @Override
  public byte[] asRewritten(Class<?> type, byte[] classFile) {
    byte[] sampled = volatiles == null ? classFile : volatiles.preview(type, classFile);
    return striping == null ? sampled : striping.asRewritten(type, sampled);
  }
}
