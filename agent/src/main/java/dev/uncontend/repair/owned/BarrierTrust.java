package dev.uncontend.repair.owned;

import dev.uncontend.adders.exact.Stripes;
import dev.uncontend.runtime.JdkInternals;
import java.util.List;

/**
 * Knows on which JVMs a safepoint has been shown to work as a barrier. The Java memory model
 * promises no such thing, so everywhere else counters keep to shared cells.
 */
final class BarrierTrust {

  private BarrierTrust() {}

  /** What rules the barrier out in this JVM, or an empty text. */
  static String doubtAboutThisJvm() {
    return doubt(
        System.getProperty("java.vm.name") + " " + System.getProperty("java.vm.version"),
        Runtime.version().feature(),
        String.valueOf(System.getProperty("os.arch")),
        List.of(JdkInternals.jvmArguments()));
  }

  static String doubt(String vm, int java, String processor, List<String> arguments) {
    if (!vm.contains("64-Bit Server VM") || !(vm.contains("OpenJDK") || vm.contains("HotSpot"))) {
      return "on " + vm;
    }
    if (java > JdkInternals.NEWEST_TESTED_JAVA) {
      return "on Java " + java;
    }
    if (!Stripes.isX86(processor)) {
      return "on " + processor + " processors";
    }
    boolean graal =
        vm.contains("jvmci")
            || arguments.contains("-XX:+UseJVMCICompiler")
            || arguments.contains("-XX:+UseGraalJIT");
    return graal ? "with the Graal compiler" : "";
  }
}
