package dev.uncontend.session;

import dev.uncontend.naming.LoadedClasses;
import dev.uncontend.runtime.Descriptors;
import java.lang.StackWalker.StackFrame;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.security.ProtectionDomain;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** Answers naming's questions about loaded classes. For the collector's thread. */
final class JvmClasses implements LoadedClasses {
  /** Each capture pauses the JVM briefly, and its result is kept. */
  private static final int MOST_CAPTURES = 64;

  private static final int MOST_CAPTURED_BYTES = 2 << 20;

  private final Instrumentation instrumentation;
  private final Map<Class<?>, byte @Nullable []> captured = new WeakHashMap<>();
  private int captures;
  private int capturedBytes;

  JvmClasses(Instrumentation instrumentation) {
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

  /** The JVM shows a class's bytes only to a transformer, so this retransforms it unchanged. */
  @Override
  public byte @Nullable [] bytesOf(Class<?> type) {
    if (!captured.containsKey(type)
        && captures < MOST_CAPTURES
        && capturedBytes < MOST_CAPTURED_BYTES
        && instrumentation.isModifiableClass(type)) {
      byte[] classFile = capture(type);
      captures++;
      capturedBytes += classFile == null ? 0 : classFile.length;
      captured.put(type, classFile);
    }
    return captured.get(type);
  }

  private byte @Nullable [] capture(Class<?> type) {
    Witness witness = new Witness(type);
    instrumentation.addTransformer(witness, true);
    try {
      instrumentation.retransformClasses(type);
      return witness.classFile;
    } catch (UnmodifiableClassException | RuntimeException | LinkageError | InternalError refused) {
      return null;
    } finally {
      instrumentation.removeTransformer(witness);
    }
  }

  private static final class Witness implements ClassFileTransformer {
    private final Class<?> wanted;
    private volatile byte @Nullable [] classFile;

    Witness(Class<?> wanted) {
      this.wanted = wanted;
    }

    @Override
    public byte @Nullable [] transform(
        @Nullable ClassLoader loader,
        @Nullable String name,
        @Nullable Class<?> redefined,
        @Nullable ProtectionDomain domain,
        byte[] bytes) {
      if (redefined == wanted) {
        classFile = bytes.clone();
      }
      return null;
    }
  }
}
