package dev.uncontend.stripe.rewrite;

import dev.uncontend.classfile.ClassFiles;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Sends the application's classes through the {@link ClassRewriter}, and can undo that. */
public final class CallSites implements ClassFileTransformer {
  /** Bounds memory where classes are generated without end. A redirect left behind is harmless. */
  private static final int MOST_REMEMBERED = 20_000;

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
   * Rewrites the loaded classes that need it. Retransforming all would stall the JVM for seconds.
   */
  public void rewriteLoaded() {
    List<Class<?>> needed = new ArrayList<>();
    for (Class<?> type : instrumentation.getAllLoadedClasses()) {
      ClassLoader loader = type.getClassLoader();
      if (isApplication(loader) && instrumentation.isModifiableClass(type)) {
        String name = type.getName().replace('.', '/');
        byte[] classFile = ClassFiles.find(loader, name);
        if (classFile != null
            && rewriter.rewrite(name, classFile, new Resources(loader), false) != null) {
          needed.add(type);
        }
      }
    }
    retransform(linked(needed));
  }

  /** Restores the original bytecode. */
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
    retransform(linked(changed));
  }

  /**
   * HotSpot can corrupt a class that one thread links while another redefines it. Asking for its
   * public fields links it first, and runs none of its code.
   */
  private static List<Class<?>> linked(List<Class<?>> classes) {
    for (Class<?> type : classes) {
      try {
        Objects.requireNonNull(type.getFields());
      } catch (LinkageError | SecurityException leftToTheRetransformation) {
        // If the class itself cannot be linked, that fails too and is reported.
      }
    }
    return classes;
  }

  /** In one pause if possible. A batch fails as a whole, so it is halved to find the culprit. */
  private void retransform(List<Class<?>> classes) {
    try {
      if (!classes.isEmpty()) {
        instrumentation.retransformClasses(classes.toArray(new Class<?>[0]));
      }
    } catch (UnmodifiableClassException | RuntimeException | LinkageError | InternalError e) {
      if (classes.size() == 1) {
        rewriter.recordFailure(classes.get(0).getName(), e, "");
      } else {
        retransform(classes.subList(0, classes.size() / 2));
        retransform(classes.subList(classes.size() / 2, classes.size()));
      }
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
