package dev.uncontend.repair.owned;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BarrierTrustTest {
  @ParameterizedTest
  @CsvSource({
    "OpenJDK 64-Bit Server VM 11.0.2,           11, amd64,   -Xint,                 ''",
    "Java HotSpot(TM) 64-Bit Server VM 25+36,   25, x86_64,  -XX:+UseZGC,           ''",
    "OpenJDK 64-Bit Server VM 21,               21, aarch64, -Xmx1g,                on aarch64 processors",
    "OpenJDK 64-Bit Server VM 28,               28, amd64,   -Xmx1g,                on Java 28",
    "OpenJDK 64-Bit Server VM 21+35-jvmci-23.1, 21, amd64,   -Xmx1g,                with the Graal compiler",
    "OpenJDK 64-Bit Server VM 11,               11, amd64,   -XX:+UseJVMCICompiler, with the Graal compiler",
    "Eclipse OpenJ9 VM,                         17, amd64,   -Xmx1g,                on Eclipse OpenJ9 VM"
  })
  void onlyTestedJvmsAreTrusted(String vm, int java, String processor, String flag, String doubt) {
    assertThat(BarrierTrust.doubt(vm, java, processor, List.of(flag))).isEqualTo(doubt);
  }
}
