package dev.uncontend.bytecode;

import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** Sends the application's classes through a subclass, and can undo that. */
public abstract class ApplicationTransformer implements ClassFileTransformer {
  /** Bounds memory where classes are generated without end. A hook left behind is harmless. */
  private static final int MOST_REMEMBERED = 20_000;

  /** The agent's entry classes, which the application's class loader has loaded. */
  private static final String ENTRY_PACKAGE = "dev.uncontend.boot.";

  protected final Instrumentation instrumentation;

  private final ClassLoader ownLoader = ApplicationTransformer.class.getClassLoader();
  private final ClassLoader platformLoader = ClassLoader.getPlatformClassLoader();
  private final Set<String> rewritten = ConcurrentHashMap.newKeySet();

  protected ApplicationTransformer(Instrumentation instrumentation) {
    this.instrumentation = instrumentation;
  }

  /**
   * Returns the new class file, or null to keep the old one. It must not throw.
   *
   * @param isNew false if the class is already loaded, perhaps from before the agent started
   */
  protected abstract byte @Nullable [] rewrite(
      String name, byte[] classFile, Loader loader, boolean isNew);

  /** Told of a loaded class that could not be retransformed. */
  protected abstract void failed(String name, Throwable cause);

  /** Rewrites every class that is loaded from now on. */
  public final void install() {
    instrumentation.addTransformer(this, true);
  }

  /**
   * Rewrites the application classes that were loaded before {@link #install}, and returns how many
   * it looked at. Even under {@code -javaagent} there can be thousands, from an AOT cache or an
   * earlier agent.
   *
   * <p>Each one's class file is tried first, since retransforming all would stall the JVM for
   * seconds.
   */
  public final int rewriteLoaded() {
    int examined = 0;
    List<Class<?>> needed = new ArrayList<>();
    for (Class<?> type : loadedByApplication()) {
      if (instrumentation.isModifiableClass(type)) {
        examined++;
        byte[] classFile = ClassFiles.of(type);
        if (classFile != null && cannotWait(type, classFile)) {
          needed.add(type);
        }
      }
    }
    retransform(needed);
    return examined;
  }

  protected final List<Class<?>> loadedByApplication() {
    List<Class<?>> classes = new ArrayList<>();
    for (Class<?> type : instrumentation.getAllLoadedClasses()) {
      if (isApplication(type.getClassLoader())
          && !type.isArray()
          && !type.getName().startsWith(ENTRY_PACKAGE)) {
        classes.add(type);
      }
    }
    return classes;
  }

  /** Whether a class of this name has been changed. */
  public final boolean hasRewritten(Class<?> type) {
    return rewritten.size() >= MOST_REMEMBERED || rewritten.contains(type.getName());
  }

  /** A loaded class's file as it runs; the same array if it has not been changed. */
  public final byte[] asRewritten(Class<?> type, byte[] classFile) {
    return hasRewritten(type) ? preview(type, classFile) : classFile;
  }

  private byte[] preview(Class<?> type, byte[] classFile) {
    ClassLoader loader = type.getClassLoader();
    byte[] result =
        isApplication(loader)
            ? rewrite(Type.getInternalName(type), classFile, new Resources(loader), false)
            : null;
    return result == null ? classFile : result;
  }

  /** Whether a class that was loaded before {@link #install} must be rewritten now. */
  protected boolean cannotWait(Class<?> type, byte[] classFile) {
    return preview(type, classFile) != classFile;
  }

  /** Restores the original bytecode, except in a class that is not safe to retransform. */
  public final void remove() {
    if (!instrumentation.removeTransformer(this)) {
      return;
    }
    List<Class<?>> changed = new ArrayList<>();
    for (Class<?> type : instrumentation.getAllLoadedClasses()) {
      if (rewritten.contains(type.getName()) && instrumentation.isModifiableClass(type)) {
        changed.add(type);
      }
    }
    retransform(changed);
  }

  private void retransform(List<Class<?>> classes) {
    if (classes.isEmpty()) {
      return;
    }
    for (Map.Entry<Class<?>, Throwable> failure :
        Retransformation.run(classes, instrumentation).entrySet()) {
      failed(failure.getKey().getName(), failure.getValue());
    }
  }

  /** Must load no class, since that could be the very one that the JVM is defining. */
  private boolean isApplication(@Nullable ClassLoader loader) {
    return loader != null && loader != platformLoader && loader != ownLoader;
  }

  @Override
  public byte @Nullable [] transform(
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] classFile) {
    if (!isApplication(loader)) {
      return null;
    }
    String known = name == null ? "a class without a name" : name;
    byte[] result =
        rewrite(
            known, classFile, new Resources(loader), !ClassFiles.isRedefinition(redefined, name));
    if (result != null && rewritten.size() < MOST_REMEMBERED) {
      rewritten.add(known.replace('/', '.'));
    }
    return result;
  }

  /** What a real class loader offers. */
  public static final class Resources implements Loader {
    private final @Nullable ClassLoader loader;

    public Resources(@Nullable ClassLoader loader) {
      this.loader = loader;
    }

    @Override
    public byte @Nullable [] bytesOf(String name) {
      return ClassFiles.find(loader, name);
    }

    @Override
    public boolean sees(Class<?> type) {
      try {
        return Class.forName(type.getName(), false, loader) == type;
      } catch (ClassNotFoundException hidden) {
        return false;
      }
    }
  }
}
