package dev.uncontend.it.safety;

import dev.uncontend.it.support.Jdk;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each compiler, collector and object layout, on each JDK that has it. */
@Tag("ci")
class JvmFlagsIT {
  static Stream<Arguments> jvms() {
    List<Arguments> jvms = new ArrayList<>();
    for (Jdk jdk : Jdk.supported()) {
      List<String> flags =
          new ArrayList<>(
              List.of(
                  "-Xint",
                  "-XX:TieredStopAtLevel=1",
                  "-XX:+UseSerialGC",
                  "-XX:+UseG1GC",
                  "-XX:+UseZGC"));
      if (jdk.version() >= 25) {
        flags.add("-XX:+UseCompactObjectHeaders");
      }
      flags.forEach(flag -> jvms.add(Arguments.of(jdk, flag)));
    }
    return jvms.stream();
  }

  @ParameterizedTest
  @MethodSource("jvms")
  void theAgentWorksAndIsSilent(Jdk jdk, String flag) {
    String[] flags = {"-XX:+UnlockExperimentalVMOptions", "-Xmx256m", flag};

    new Application(() -> Application.program("Steady").on(jdk).flags(flags))
        .assertUnharmed(Application.ALL_HITS);
    if (flag.equals("-Xint")) {
      // An interpreted add takes microseconds, so the fight loses about 1%: the very threshold.
      Contention.assertStripedByForce(jdk, flags);
    } else {
      Contention.assertFound(jdk, true, flags);
    }
  }
}
