package dev.uncontend.stripe.rewrite;

import dev.uncontend.classfile.ClassFiles;
import dev.uncontend.classfile.LoadedBytes;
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
import org.objectweb.asm.Type;

/** Sends the application's classes through the {@link ClassRewriter}, and can undo that. */
final class CallSites implements ClassFileTransformer {
  /** Bounds memory where classes are generated without end. A redirect left behind is harmless. */
  private static final int MOST_REMEMBERED = 20_000;

  /** The agent's entry classes, which the application's class loader has loaded. */
  private static final String ENTRY_PACKAGE = "dev.uncontend.boot.";

  private final Instrumentation instrumentation;
  private final ClassRewriter rewriter;
  private final ClassLoader ownLoader = CallSites.class.getClassLoader();
  private final ClassLoader platformLoader = ClassLoader.getPlatformClassLoader();
  private final Set<String> rewritten = ConcurrentHashMap.newKeySet();

  CallSites(Instrumentation instrumentation, ClassRewriter rewriter) {
    this.instrumentation = instrumentation;
    this.rewriter = rewriter;
  }

  /** Rewrites every class that is loaded from now on. */
  void install() {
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
  int rewriteLoaded() {
    int examined = 0;
    List<Class<?>> needed = new ArrayList<>();
    for (Class<?> type : loadedByApplication()) {
      if (instrumentation.isModifiableClass(type)) {
        examined++;
        if (needsRewriting(type)) {
          needed.add(type);
        }
      }
    }
    retransform(needed);
    return examined;
  }

  /** Bans the updater fields that the classes loaded before {@link #install} may use unsettled. */
  void banFieldsOfLoaded() {
    for (Class<?> type : loadedByApplication()) {
      // The class of a lambda touches no field but its own.
      if (!type.getName().contains("$$Lambda")) {
        byte[] classFile = ClassFiles.of(type);
        if (classFile == null && instrumentation.isModifiableClass(type)) {
          classFile = LoadedBytes.of(type, instrumentation);
        }
        rewriter.banFieldsUsedBy(type.getName(), classFile, new Resources(type.getClassLoader()));
      }
    }
  }

  private List<Class<?>> loadedByApplication() {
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

  /** What the rewriter makes of a loaded class's file; the same array if it changes nothing. */
  byte[] preview(Class<?> type, byte[] classFile) {
    ClassLoader loader = type.getClassLoader();
    byte[] result =
        isApplication(loader)
            ? rewriter.rewrite(Type.getInternalName(type), classFile, new Resources(loader), false)
            : null;
    return result == null ? classFile : result;
  }

  private boolean needsRewriting(Class<?> type) {
    byte[] classFile = ClassFiles.of(type);
    return classFile != null && preview(type, classFile) != classFile;
  }

  /** Restores the original bytecode, except in a class that is not safe to retransform. */
  void remove() {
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
    byte[] result =
        rewriter.rewrite(
            known, classFile, new Resources(loader), !ClassFiles.isRedefinition(redefined, name));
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
