package dev.uncontend.session;

import java.io.IOException;
import java.io.InputStream;
import java.lang.instrument.Instrumentation;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Defines the runtime inside {@code java.base}, where the build has relocated it. There every class
 * loader and module can reach it, with no boot class path, whose use makes the JVM print a warning.
 *
 * <p>No class that refers to the runtime may be linked before this has run.
 */
final class RuntimeInstaller {
  private static final String PREFIX = "java/util/concurrent/atomic/Uncontend_";

  /** Each after its superclass. */
  static final List<String> CLASSES =
      List.of(
          "Generation",
          "Spread",
          "Stripes",
          "WarmUpStripes",
          "AgentThread",
          "Budget",
          "Countdowns",
          "Descriptors",
          "FieldGate",
          "Force",
          "Frames",
          "Hooks",
          "Inflater",
          "Probe",
          "Raw",
          "Redirect",
          "Reentry",
          "Sample",
          "SampleQueue",
          "Sampler",
          "SelfTest",
          "Settle",
          "StripeTable",
          "StripedCounter",
          "Updaters");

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
      for (String name : CLASSES) {
        try (InputStream in =
            agent.getClassLoader().getResourceAsStream(PREFIX + name + ".class")) {
          lookup.defineClass(in.readAllBytes());
        }
      }
    } catch (IOException | IllegalAccessException e) {
      throw new IllegalStateException("the runtime could not be installed: " + e, e);
    }
    installed = true;
  }
}
