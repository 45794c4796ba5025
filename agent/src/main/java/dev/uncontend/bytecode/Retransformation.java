package dev.uncontend.bytecode;

import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.RecordComponentNode;

/**
 * Sends loaded classes through the registered transformers again, and guards them against the ways
 * in which HotSpot damages a class while it does so. Each class is {@linkplain Linking linked}
 * first and keeps its {@linkplain ParameterNames parameter names}. A class that cannot be guarded
 * is left as it is.
 *
 * <p>HotSpot never again compiles a method that is running when its class is retransformed. So an
 * application's class may be given here only before the application runs.
 */
public final class Retransformation implements ClassFileTransformer {
  private static final Set<Thread> REQUESTING = ConcurrentHashMap.newKeySet();

  private final Instrumentation instrumentation;
  private final Thread caller = Thread.currentThread();
  private final Map<Class<?>, ParameterNames> parameterNames = new HashMap<>();
  private final Map<Class<?>, Throwable> failures = new LinkedHashMap<>();

  private Retransformation(Instrumentation instrumentation) {
    this.instrumentation = instrumentation;
  }

  /** Retransforms the classes, and returns those that were left as they are, with the reasons. */
  public static Map<Class<?>, Throwable> run(
      List<Class<?>> classes, Instrumentation instrumentation) {
    Retransformation retransformation = new Retransformation(instrumentation);
    List<Class<?>> guarded = new ArrayList<>();
    for (Class<?> type : classes) {
      try {
        retransformation.guard(type);
        guarded.add(type);
      } catch (RuntimeException unsafe) {
        retransformation.failures.put(type, unsafe);
      }
    }
    if (!guarded.isEmpty()) {
      instrumentation.addTransformer(retransformation, true);
      try {
        retransformation.retransform(guarded);
      } finally {
        instrumentation.removeTransformer(retransformation);
      }
    }
    return retransformation.failures;
  }

  /**
   * Retransforms with no guards. All requests of the agent go through here, for {@link #isForeign}.
   */
  static void request(Instrumentation instrumentation, List<Class<?>> classes)
      throws UnmodifiableClassException {
    REQUESTING.add(Thread.currentThread());
    try {
      instrumentation.retransformClasses(classes.toArray(new Class<?>[0]));
    } finally {
      REQUESTING.remove(Thread.currentThread());
    }
  }

  /** Tells a transformer whether the current redefinition was requested by another tool. */
  public static boolean isForeign() {
    return !REQUESTING.contains(Thread.currentThread());
  }

  /** Prepares one class, or throws an exception whose message tells the user why it cannot. */
  private void guard(Class<?> type) {
    if (type.getClassLoader() == null) {
      // The JDK's classes that the agent changes need no guard: they are already initialised, run
      // no long loops, and record no parameter names.
      return;
    }
    if (!Linking.link(type)) {
      throw new IllegalStateException("it needs a class that cannot be loaded");
    }
    if (isRecordWithTypeAnnotations(type)) {
      throw new IllegalStateException(
          "the JVM can corrupt a loaded record whose components have type annotations");
    }
    if (ParameterNames.JVM_LOSES_THEM) {
      ParameterNames names = ParameterNames.of(type);
      if (names == null) {
        throw new IllegalStateException("this JVM would lose its parameter names");
      }
      parameterNames.put(type, names);
    }
  }

  /**
   * HotSpot misreads a type annotation on a record's component, such as {@code @Nullable}, and then
   * installs a half-updated class whose methods throw {@code NoSuchFieldError} (JDK-8376185).
   */
  private boolean isRecordWithTypeAnnotations(Class<?> type) {
    Class<?> parent = type.getSuperclass();
    if (parent == null || !parent.getName().equals("java.lang.Record")) {
      return false;
    }
    byte[] classFile = LoadedBytes.of(type, instrumentation);
    if (classFile == null) {
      throw new IllegalStateException("the JVM does not show its class file");
    }
    ClassNode outline = new ClassNode();
    new ClassReader(ClassFiles.readable(classFile)).accept(outline, ClassReader.SKIP_CODE);
    if (outline.recordComponents != null) {
      for (RecordComponentNode component : outline.recordComponents) {
        if (component.visibleTypeAnnotations != null) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * Tries all classes in one pause. A batch fails as a whole, so it is bisected to find the cause.
   */
  private void retransform(List<Class<?>> classes) {
    HeapHeadroom.require();
    try {
      request(instrumentation, classes);
    } catch (UnmodifiableClassException | RuntimeException | LinkageError | InternalError e) {
      if (classes.size() == 1) {
        failures.putIfAbsent(classes.get(0), e);
      } else {
        retransform(classes.subList(0, classes.size() / 2));
        retransform(classes.subList(classes.size() / 2, classes.size()));
      }
    }
  }

  /** Writes the parameter names back. It runs after the transformers that were added earlier. */
  @Override
  public byte @Nullable [] transform(
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] classFile) {
    if (redefined == null
        || !ClassFiles.isRedefinition(redefined, name)
        || Thread.currentThread() != caller) {
      return null;
    }
    try {
      ParameterNames names = parameterNames.get(redefined);
      return names == null ? null : names.restoreIn(classFile);
    } catch (Throwable failure) {
      // The JVM would ignore the exception, and install the class without its names.
      failures.put(redefined, failure);
      return LoadedBytes.madeUnacceptable(classFile);
    }
  }
}
