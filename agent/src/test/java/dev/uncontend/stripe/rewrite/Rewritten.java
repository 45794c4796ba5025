package dev.uncontend.stripe.rewrite;

import dev.uncontend.bytecode.ClassFiles;
import dev.uncontend.bytecode.Loader;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** Defines for itself each class that a rewriter changes or keeps, as the agent would have it. */
final class Rewritten extends ClassLoader implements Loader {
  private final ClassRewriter rewriter;
  private final ClassLoader source;

  /** The class files that the rewriter changed, by binary name. */
  final Map<String, byte[]> changed = new HashMap<>();

  Rewritten(ClassRewriter rewriter, ClassLoader source) {
    super(getPlatformClassLoader());
    this.rewriter = rewriter;
    this.source = source;
  }

  /** Null if it stays as it is. */
  byte[] rewrite(String name) {
    String internal = name.replace('.', '/');
    return changed.computeIfAbsent(
        name, key -> rewriter.rewrite(internal, bytesOf(internal), this, true));
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    if (name.startsWith("dev.uncontend.") && name.contains(".runtime.")) {
      return Class.forName(name);
    }
    byte[] original = bytesOf(name.replace('.', '/'));
    if (original == null) {
      throw new ClassNotFoundException(name);
    }
    byte[] bytes = Objects.requireNonNullElse(rewrite(name), original);
    return defineClass(name, bytes, 0, bytes.length);
  }

  @Override
  public byte[] bytesOf(String name) {
    return ClassFiles.find(source, name);
  }

  @Override
  public boolean sees(Class<?> type) {
    return true;
  }
}
