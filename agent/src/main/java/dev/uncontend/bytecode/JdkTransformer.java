package dev.uncontend.bytecode;

import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Changes some of the JDK's classes, and can undo that. It stays registered in between, so that the
 * change survives when another agent retransforms one of them.
 */
public abstract class JdkTransformer implements ClassFileTransformer {
  protected final Instrumentation instrumentation;

  /** The internal names of the classes to change. */
  private volatile Set<String> names = Set.of();

  protected JdkTransformer(Instrumentation instrumentation) {
    this.instrumentation = instrumentation;
  }

  /**
   * Returns the changed class file, or null to keep it. The class is null if it is only now being
   * loaded.
   */
  protected abstract byte @Nullable [] change(
      String name, @Nullable Class<?> loaded, byte[] classFile);

  /** Called if {@link #change} has thrown, so that the class is installed without the change. */
  protected abstract void failed(String name, Throwable cause);

  /**
   * Changes classes, given by their binary names.
   *
   * @param now those to load and change at once
   * @param whenLoaded those to change only if the program has loaded them, or once it does
   */
  protected final void install(List<String> now, List<String> whenLoaded)
      throws ClassNotFoundException, UnmodifiableClassException {
    Set<Class<?>> classes = new LinkedHashSet<>();
    for (String name : now) {
      // The class is initialised, so that no other thread can be linking it while the JVM redefines
      // it.
      classes.add(Class.forName(name, true, null));
    }
    List<String> all = new ArrayList<>(now);
    all.addAll(whenLoaded);
    watch(all);
    if (!whenLoaded.isEmpty()) {
      classes.addAll(loaded());
    }
    Retransformation.request(instrumentation, new ArrayList<>(classes));
  }

  /** From now on changes these classes whenever they are loaded or retransformed, by anyone. */
  protected final void watch(List<String> binaryNames) {
    Set<String> all = new HashSet<>();
    for (String name : binaryNames) {
      all.add(name.replace('.', '/'));
    }
    names = all;
    instrumentation.addTransformer(this, true);
  }

  /** Restores the original bytecode. */
  public void remove() {
    if (instrumentation.removeTransformer(this)) {
      reweave();
    }
  }

  /** Sends the loaded classes through the transformers again. */
  protected final void reweave() {
    HeapHeadroom.require();
    try {
      Retransformation.request(instrumentation, loaded());
    } catch (ClassNotFoundException | UnmodifiableClassException neverChanged) {
      // The JVM refused the change for the same reason, so there is nothing to undo.
    }
  }

  private List<Class<?>> loaded() throws ClassNotFoundException {
    List<Class<?>> classes = new ArrayList<>();
    Set<String> binaryNames = new HashSet<>();
    for (String name : names) {
      binaryNames.add(name.replace('/', '.'));
    }
    for (Class<?> type : instrumentation.getInitiatedClasses(null)) {
      if (binaryNames.contains(type.getName())) {
        classes.add(Class.forName(type.getName(), true, null));
      }
    }
    return classes;
  }

  @Override
  public final byte @Nullable [] transform(
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] classFile) {
    if (loader != null || name == null || !names.contains(name)) {
      return null;
    }
    try {
      return change(name, ClassFiles.isRedefinition(redefined, name) ? redefined : null, classFile);
    } catch (Throwable failure) {
      // The JVM would silently ignore the exception.
      failed(name, failure);
      return null;
    }
  }
}
