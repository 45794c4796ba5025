package dev.uncontend.bytecode;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InlinedLinesTest {
  private static InlinedLines withDebugLines(String lines) {
    return new InlinedLines(
        "SMAP\nPool.kt\nKotlin\n*S Kotlin\n*F\n+ 1 Pool.kt\nPool\n+ 2 Util.kt\nUtil\n*L\n1#1,62:1\n20#2:63\n*E\n"
            + "*S KotlinDebug\n*F\n+ 1 Pool.kt\nPool\n*L\n"
            + lines.replace(' ', '\n')
            + "\n*E\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"37#1:63 52#1,3:64", "37#1:63 52#1:64,3", "37:63 nonsense 52:64,3"})
  void anInlinedLineBecomesThatOfItsCallAndTheOthersStay(String lines) {
    InlinedLines map = withDebugLines(lines);

    assertThat(IntStream.of(20, 62, 63, 64, 66, 67).map(map::inSource))
        .containsExactly(20, 62, 37, 52, 52, 67);
  }

  @Test
  void aClassWithNoSourceMapKeepsItsLines() {
    assertThat(InlinedLines.of(ClassFiles.of(String.class)).inSource(63)).isEqualTo(63);
    assertThat(InlinedLines.of(new byte[3]).inSource(63)).isEqualTo(63);
  }
}
