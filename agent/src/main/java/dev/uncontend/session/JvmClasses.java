package dev.uncontend.session;

import dev.uncontend.bytecode.ApplicationTransformer;
import dev.uncontend.bytecode.LoadedBytes;
import dev.uncontend.profile.explain.naming.LoadedClasses;
import dev.uncontend.runtime.Descriptors;
import java.lang.StackWalker.StackFrame;
import java.lang.instrument.Instrumentation;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** Answers naming's questions about loaded classes. For one thread at a time. */
final class JvmClasses implements LoadedClasses {
  /** Each capture makes the JVM parse the class again, and its result is kept. */
  private static final int MOST_CAPTURES = 64;

  private static final int MOST_CAPTURED_BYTES = 2 << 20;

  private final Instrumentation instrumentation;

  /** In the order in which they change a class. */
  private final List<ApplicationTransformer> rewriters;

  private final Map<Class<?>, byte @Nullable []> captured = new WeakHashMap<>();
  private int captures;
  private int capturedBytes;

  JvmClasses(Instrumentation instrumentation, List<ApplicationTransformer> rewriters) {
    this.rewriters = rewriters;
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
    byte[] running = classFile;
    for (ApplicationTransformer rewriter : rewriters) {
      running = rewriter.asRewritten(type, running);
    }
    return running;
  }
}
