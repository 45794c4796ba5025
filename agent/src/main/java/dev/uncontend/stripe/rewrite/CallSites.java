package dev.uncontend.stripe.rewrite;

import dev.uncontend.classfile.ClassFiles;
import dev.uncontend.classfile.Retransformation;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Sends the application's classes through the {@link ClassRewriter}, and can undo that. */
public final class CallSites implements ClassFileTransformer {
  /** Bounds memory where classes are generated without end. A redirect left behind is harmless. */
  private static final int MOST_REMEMBERED = 20_000;

  /** The agent's entry classes, which the application's class loader has loaded. */
  private static final String ENTRY_PACKAGE = "dev.uncontend.boot.";

  private final Instrumentation instrumentation;
  private final ClassRewriter rewriter;
  private final ClassLoader ownLoader = CallSites.class.getClassLoader();
  private final ClassLoader platformLoader = ClassLoader.getPlatformClassLoader();
  private final Set<String> rewritten = ConcurrentHashMap.newKeySet();

  public CallSites(Instrumentation instrumentation, ClassRewriter rewriter) {
    this.instrumentation = instrumentation;
    this.rewriter = rewriter;
  }

  /** Rewrites every class that is loaded from now on. */
  public void install() {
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
  public int rewriteLoaded() {
    int examined = 0;
    List<Class<?>> needed = new ArrayList<>();
    for (Class<?> type : instrumentation.getAllLoadedClasses()) {
      if (isApplication(type.getClassLoader())
          && !type.getName().startsWith(ENTRY_PACKAGE)
          && instrumentation.isModifiableClass(type)) {
        examined++;
        if (needsRewriting(type)) {
          needed.add(type);
        }
      }
    }
    retransform(needed);
    return examined;
  }

  private boolean needsRewriting(Class<?> type) {
    String name = type.getName().replace('.', '/');
    byte[] classFile = ClassFiles.of(type);
    return classFile != null
        && rewriter.rewrite(name, classFile, new Resources(type.getClassLoader()), false) != null;
  }

  /** Restores the original bytecode, except in a class that is not safe to retransform. */
  public void remove() {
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
      rewriter.recordFailure(failure.getKey().getName(), failure.getValue(), "");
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
    byte[] result = rewriter.rewrite(known, classFile, new Resources(loader), redefined == null);
    if (result != null && rewritten.size() < MOST_REMEMBERED) {
      rewritten.add(known.replace('/', '.'));
    }
    return result;
  }

  private static final class Resources implements ClassRewriter.Loader {
    private final @Nullable ClassLoader loader;

    Resources(@Nullable ClassLoader loader) {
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
