package dev.uncontend.session;

import dev.uncontend.runtime.BootClasses;
import java.io.DataInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.lang.instrument.Instrumentation;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Defines the runtime's classes inside {@code java.base}, to which the build has relocated them.
 * Every class loader and module can reach them there. The boot class path would also work, but
 * extending it makes the JVM print a warning.
 *
 * <p>No class that refers to the runtime may be linked before this has run.
 */
final class RuntimeInstaller {
  /** Written by the build's {@code RuntimePacker}: class files, each after its length. */
  private static final String RESOURCE = "dev/uncontend/runtime.bin";

  private static boolean installed;

  private RuntimeInstaller() {}

  static synchronized void install(Instrumentation instrumentation) {
    if (installed) {
      return;
    }
    Module agent = RuntimeInstaller.class.getModule();
    instrumentation.redefineModule(
        AtomicLong.class.getModule(),
        Set.of(),
        Map.of(),
        Map.of(AtomicLong.class.getPackageName(), Set.of(agent)),
        Set.of(),
        Map.of());
    try (InputStream in = agent.getClassLoader().getResourceAsStream(RESOURCE)) {
      if (in == null) {
        throw new FileNotFoundException(RESOURCE + " is missing from the agent's jar");
      }
      Lookup lookup = MethodHandles.privateLookupIn(AtomicLong.class, MethodHandles.lookup());
      DataInputStream classFiles = new DataInputStream(in);
      while (classFiles.available() > 0) {
        byte[] classFile = new byte[classFiles.readInt()];
        classFiles.readFully(classFile);
        if (classFiles.available() == 0) {
          // The last class belongs in java.lang.invoke.
          BootClasses.define(classFile);
        } else {
          lookup.defineClass(
              Runtime.version().feature() < 13 ? withOlderNames(classFile) : classFile);
        }
      }
    } catch (IOException | IllegalAccessException e) {
      throw new IllegalStateException("the runtime could not be installed: " + e, e);
    }
    installed = true;
  }

  /**
   * Patches two names in the constant pool for older JDKs. Java 12 renamed a method of the internal
   * {@code Unsafe}, and Java 13 renamed the annotation that hides a frame.
   */
  private static byte[] withOlderNames(byte[] classFile) {
    return new String(classFile, StandardCharsets.ISO_8859_1)
        .replace(constant("getReferenceVolatile"), constant("getObjectVolatile"))
        .replace(
            constant("Ljdk/internal/vm/annotation/Hidden;"),
            constant("Ljava/lang/invoke/LambdaForm$Hidden;"))
        .getBytes(StandardCharsets.ISO_8859_1);
  }

  private static String constant(String text) {
    return "\0" + (char) text.length() + text;
  }
}
