package dev.uncontend.bytecode;

import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * The base of the transformers that rewrite the application's classes as they load. A class is
 * never changed again after that.
 */
public abstract class ApplicationTransformer implements ClassFileTransformer {

  /** The agent's entry classes, which the application's class loader has loaded. */
  private static final String ENTRY_PACKAGE = "dev.uncontend.boot.";

  protected final Instrumentation instrumentation;

  private final ClassLoader ownLoader = ApplicationTransformer.class.getClassLoader();
  private final ClassLoader platformLoader = ClassLoader.getPlatformClassLoader();

  /** The classes into which the subclass has inserted code. */
  public final MovedOffsets movedOffsets = new MovedOffsets();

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

  /** Called for a loaded class that could not be retransformed. */
  protected abstract void failed(String name, Throwable cause);

  /** Rewrites every class that is loaded from now on. */
  public final void install() {
    instrumentation.addTransformer(this, true);
  }

  /**
   * Rewrites the application classes that were loaded before {@link #install}, and returns how many
   * it looked at. It must be called before the application runs. Even under {@code -javaagent}
   * there can be thousands, from an AOT cache or an earlier agent.
   *
   * <p>Only those whose class file needs a change are retransformed, because doing that to all of
   * them would stall the JVM for seconds.
   */
  public final int rewriteLoaded() {
    int examined = 0;
    List<Class<?>> needed = new ArrayList<>();
    for (Class<?> type : loadedByApplication()) {
      if (instrumentation.isModifiableClass(type)) {
        examined++;
        byte[] classFile = ClassFiles.of(type);
        String name = Type.getInternalName(type);
        if (classFile != null
            && rewrite(name, classFile, new LoaderResources(type), false) != null) {
          needed.add(type);
        }
      }
    }
    for (Map.Entry<Class<?>, Throwable> failure :
        Retransformation.run(needed, instrumentation).entrySet()) {
      failed(failure.getKey().getName(), failure.getValue());
    }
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

  /** Leaves the classes that are loaded from now on as they are. */
  public final void remove() {
    instrumentation.removeTransformer(this);
  }

  /** This must not load a class, since that could be the very one that the JVM is defining. */
  protected final boolean isApplication(@Nullable ClassLoader loader) {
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
    boolean isNew = !ClassFiles.isRedefinition(redefined, name);
    if (!isNew && LoadedBytes.isReading()) {
      return null;
    }
    return rewrite(
        name == null ? "a class without a name" : name,
        classFile,
        new LoaderResources(loader, domain),
        isNew);
  }
}
