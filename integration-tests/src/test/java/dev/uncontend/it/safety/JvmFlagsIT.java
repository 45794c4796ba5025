package dev.uncontend.it.safety;

import dev.uncontend.it.support.Jdk;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each compiler, collector and object layout. ZGC and compact headers change the form of pointers
 * and headers from release to release, so they run on each JDK that has them.
 */
@Tag("ci")
class JvmFlagsIT {
  static Stream<Arguments> jvms() {
    Stream<Arguments> onTheNewest =
        Stream.of("-Xint", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:+UseG1GC")
            .map(flag -> Arguments.of(Jdk.newest(), flag));
    Stream<Arguments> barriers =
        Jdk.supported().stream()
            .filter(jdk -> jdk.version() <= 21 || jdk.equals(Jdk.newest()))
            .map(jdk -> Arguments.of(jdk, "-XX:+UseZGC"));
    Stream<Arguments> headers =
        Jdk.supported().stream()
            .filter(jdk -> jdk.version() == 25 || (jdk.version() > 25 && jdk.equals(Jdk.newest())))
            .map(jdk -> Arguments.of(jdk, "-XX:+UseCompactObjectHeaders"));
    return Stream.of(onTheNewest, barriers, headers).flatMap(Function.identity());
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
