package dev.uncontend.bytecode;

import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.security.ProtectionDomain;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;

/**
 * Gets the class file of a loaded class from the JVM, and leaves the class as it is.
 *
 * <p>The JVM shows those bytes only to a transformer. But a retransformation that succeeds replaces
 * the class even if no byte changed: it pauses the JVM, discards compiled code, and can lose
 * parameter names. So this transformer keeps a copy and then makes the retransformation fail.
 */
public final class LoadedBytes implements ClassFileTransformer {
  private static final Set<Thread> READERS = ConcurrentHashMap.newKeySet();

  private final Class<?> wanted;
  private final Thread reader = Thread.currentThread();
  private byte @Nullable [] classFile;

  private LoadedBytes(Class<?> wanted) {
    this.wanted = wanted;
  }

  /** Returns null if the class cannot be linked, or the JVM will not show it. */
  public static byte @Nullable [] of(Class<?> type, Instrumentation instrumentation) {
    if (!Linking.link(type)) {
      return null;
    }
    HeapHeadroom.require();
    LoadedBytes transformer = new LoadedBytes(type);
    instrumentation.addTransformer(transformer, true);
    try {
      READERS.add(transformer.reader);
      Retransformation.request(instrumentation, List.of(type));
    } catch (UnmodifiableClassException | RuntimeException | LinkageError | InternalError refused) {
      // This is the intended failure, unless the transformer was never called and has no copy.
    } finally {
      READERS.remove(transformer.reader);
      instrumentation.removeTransformer(transformer);
    }
    return transformer.classFile;
  }

  /** Whether this thread is only fetching a class file, which the agent must then not rewrite. */
  static boolean isReading() {
    return READERS.contains(Thread.currentThread());
  }

  /** Ignores other threads, so that another agent's retransformation of the class succeeds. */
  @Override
  public byte @Nullable [] transform(
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] bytes) {
    if (redefined != wanted
        || !ClassFiles.isRedefinition(wanted, name)
        || Thread.currentThread() != reader) {
      return null;
    }
    classFile = bytes.clone();
    return madeUnacceptable(bytes);
  }

  /**
   * Returns a class file that makes the JVM abandon a retransformation: the same class with its
   * {@code public} flag inverted. It is well formed, since other agents' transformers may see it.
   */
  static byte[] madeUnacceptable(byte[] classFile) {
    try {
      int accessFlags = new ClassReader(ClassFiles.readable(classFile)).header;
      byte[] changed = classFile.clone();
      changed[accessFlags + 1] ^= (byte) Opcodes.ACC_PUBLIC;
      return changed;
    } catch (RuntimeException unreadable) {
      // Not an empty array, which the JVM could take to mean "no change".
      return new byte[1];
    }
  }
}
