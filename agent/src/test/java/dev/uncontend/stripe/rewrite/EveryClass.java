package dev.uncontend.stripe.rewrite;

import dev.uncontend.config.Patterns;
import dev.uncontend.naming.EveryCall;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicVerifier;

/**
 * Puts every class of the jars in its arguments through the rewriter, the JVM's verifier and the
 * naming analysis. It prints totals, and throws at the first fault. An integration test runs it.
 */
public final class EveryClass {
  private EveryClass() {}

  public static void main(String[] jars) throws Exception {
    List<URL> path = new ArrayList<>();
    Set<String> names = new TreeSet<>();
    for (String jar : jars) {
      path.add(Path.of(jar).toUri().toURL());
      names.addAll(classesIn(jar));
    }
    ClassLoader plain =
        new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    ClassRewriter rewriter =
        new ClassRewriter(null, new UpdaterFields(Patterns.ALL), Patterns.NONE);
    Rewritten rewritten = new Rewritten(rewriter, plain);

    List<Class<?>> loaded = new ArrayList<>();
    int verified = 0;
    for (String name : names) {
      Class<?> original = linkIfPossible(plain, name);
      byte[] changed = rewritten.rewrite(name);
      if (original != null) {
        loaded.add(original);
      }
      if (changed != null && original != null) {
        link(rewritten, name);
        verified++;
      } else if (changed != null) {
        checkStacks(changed);
      }
    }
    EveryCall analysis = new EveryCall(plain, loaded);
    names.forEach(analysis::trace);
    System.out.println("classes=" + names.size());
    System.out.println("rewritten=" + rewritten.changed.size());
    System.out.println("verified=" + verified);
    System.out.println("failures=" + rewriter.failures.notes());
    System.out.println("traces=" + analysis.traces());
  }

  private static List<String> classesIn(String jar) throws IOException {
    try (ZipFile zip = new ZipFile(jar)) {
      return zip.stream()
          .map(ZipEntry::getName)
          .filter(file -> file.endsWith(".class") && !file.contains("-"))
          .map(file -> file.substring(0, file.lastIndexOf('.')).replace('/', '.'))
          .toList();
    }
  }

  /** HotSpot verifies a class before it lists its members, and runs none of its code for that. */
  private static Class<?> link(ClassLoader loader, String name) throws ClassNotFoundException {
    Class<?> type = Class.forName(name, false, loader);
    type.getDeclaredConstructors();
    return type;
  }

  private static Class<?> linkIfPossible(ClassLoader loader, String name) {
    try {
      return link(loader, name);
    } catch (ClassNotFoundException | LinkageError needsAnotherLibrary) {
      return null;
    }
  }

  /** For a class that the JVM cannot verify even unchanged, because a dependency is absent. */
  private static void checkStacks(byte[] classFile) throws AnalyzerException {
    ClassNode type = new ClassNode();
    new ClassReader(classFile).accept(type, 0);
    for (MethodNode method : type.methods) {
      new Analyzer<>(new BasicVerifier()).analyze(type.name, method);
    }
  }
}
