package dev.uncontend.session;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.instrument.Instrumentation;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Defines the runtime inside {@code java.base}, where the build has relocated it. There every class
 * loader and module can reach it, with no boot class path, whose use makes the JVM print a warning.
 *
 * <p>No class that refers to the runtime may be linked before this has run.
 */
final class RuntimeInstaller {
  private static final String PREFIX = "java/util/concurrent/atomic/Uncontend_";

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
    try {
      Lookup lookup = MethodHandles.privateLookupIn(AtomicLong.class, MethodHandles.lookup());
      List<byte[]> classFiles = classFiles();
      List<byte[]> subclasses = new ArrayList<>();
      for (byte[] classFile : classFiles) {
        try {
          lookup.defineClass(classFile);
        } catch (NoClassDefFoundError superclassComesLater) {
          subclasses.add(classFile);
        }
      }
      for (byte[] classFile : subclasses) {
        lookup.defineClass(classFile);
      }
    } catch (IOException | URISyntaxException | IllegalAccessException e) {
      throw new IllegalStateException("the runtime could not be installed: " + e, e);
    }
    installed = true;
  }

  private static List<byte[]> classFiles() throws IOException, URISyntaxException {
    File file =
        new File(
            RuntimeInstaller.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    List<byte[]> classFiles = new ArrayList<>();
    try (ZipFile jar = new ZipFile(file)) {
      for (Enumeration<? extends ZipEntry> all = jar.entries(); all.hasMoreElements(); ) {
        ZipEntry entry = all.nextElement();
        if (entry.getName().startsWith(PREFIX)) {
          try (InputStream in = jar.getInputStream(entry)) {
            classFiles.add(in.readAllBytes());
          }
        }
      }
    }
    return classFiles;
  }
}
