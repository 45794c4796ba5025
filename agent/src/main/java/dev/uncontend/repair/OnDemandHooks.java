package dev.uncontend.repair;

import dev.uncontend.bytecode.ClassFiles;
import dev.uncontend.bytecode.JdkTransformer;
import dev.uncontend.bytecode.Retransformation;
import java.lang.instrument.Instrumentation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;

/**
 * A repair's hooks in the JDK's classes. A class is <em>armed</em> with them only when the first
 * word of its type is repaired, so that the others stay as fast as profiling leaves them.
 */
public abstract class OnDemandHooks extends JdkTransformer {
  // All three hold binary names.
  private final Set<String> requested = ConcurrentHashMap.newKeySet();
  private final Set<String> changedByOthers = ConcurrentHashMap.newKeySet();
  private final Map<String, Throwable> failures = new ConcurrentHashMap<>();

  protected OnDemandHooks(Instrumentation instrumentation) {
    super(instrumentation);
  }

  /** Returns the visitor that adds the hooks to a class. */
  protected abstract ClassVisitor hook(String className, ClassReader reader, ClassVisitor next);

  /** Told before a mocking library or the like gets its code into a class. */
  protected void changedByAnotherTool(Class<?> type) {}

  /** Told before a class that was requested is installed without its hooks. */
  protected void lost(Throwable cause) {}

  protected final boolean isChangedByAnotherTool(String className) {
    return changedByOthers.contains(className);
  }

  /**
   * Asks for the hooks in some classes, and returns those that the caller must now retransform. It
   * can do that together with others, in one pause, and must then call {@link #conclude}.
   */
  public final List<Class<?>> request(List<String> classNames) {
    List<Class<?>> classes = new ArrayList<>();
    for (String name : classNames) {
      try {
        if (!requested.contains(name) && !failures.containsKey(name)) {
          // Initialised, so that no other thread can be linking it while the JVM redefines it.
          classes.add(Class.forName(name, true, null));
          requested.add(name);
        }
      } catch (ClassNotFoundException otherJdk) {
        failures.put(name, otherJdk);
      }
    }
    return classes;
  }

  /** Takes in what {@link Retransformation#run} has returned. */
  public final void conclude(Map<Class<?>, Throwable> refused) {
    for (Map.Entry<Class<?>, Throwable> failure : refused.entrySet()) {
      if (requested.contains(failure.getKey().getName())) {
        failures.put(failure.getKey().getName(), failure.getValue());
      }
    }
  }

  public final boolean isRequested(String className) {
    return requested.contains(className);
  }

  /** Why a class that was requested has no hooks, or null if it has them. */
  public final @Nullable Throwable failureOf(String className) {
    return failures.get(className);
  }

  @Override
  public final void remove() {
    if (requested.isEmpty()) {
      instrumentation.removeTransformer(this);
    } else {
      super.remove();
    }
  }

  @Override
  protected final byte @Nullable [] change(
      String name, @Nullable Class<?> loaded, byte[] classFile) {
    String className = name.replace('/', '.');
    // A tool whose transformer runs after this one leaves no trace here but the retransformation.
    if (loaded != null
        && (Retransformation.isForeign() || ClassFiles.namesClassOutsideJdk(classFile))) {
      changedByOthers.add(className);
      changedByAnotherTool(loaded);
    }
    if (!requested.contains(className) || failures.containsKey(className)) {
      return null;
    }
    ClassReader reader = new ClassReader(ClassFiles.readable(classFile));
    ClassWriter writer = new ClassWriter(reader, 0);
    reader.accept(hook(className, reader, writer), 0);
    return ClassFiles.withVersionOf(classFile, writer.toByteArray());
  }

  @Override
  protected final void failed(String name, Throwable cause) {
    failures.put(name.replace('/', '.'), cause);
    lost(cause);
  }
}
