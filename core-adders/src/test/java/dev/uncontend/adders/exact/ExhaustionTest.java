package dev.uncontend.adders.exact;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Runs out of stack and heap for real, in an interpreting JVM, where every call can overflow. */
class ExhaustionTest {
  @Test
  void aStackOverflowAtAnyDepthLosesNoAdd() throws Exception {
    assertThat(fork("stack")).isEqualTo("overflowed=true lost=0 miscounted=0 locked=false");
  }

  @Test
  void aReadOnAFullHeapDropsTheStripesAndSucceeds() throws Exception {
    assertThat(fork("heap")).isEqualTo("value=5 dropped=true");
  }

  private static String fork(String resource) throws Exception {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xint",
                "-Xmx16m",
                "-Xss256k",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                Exhauster.class.getName(),
                resource)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    String errors = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(errors).isZero();
    return output;
  }

  static final class Exhauster {
    /** Enough for a first add, quick ones, and one that looks for a collision. */
    private static final int ADDS_PER_SWEEP = 300;

    private static Object[] ballast;

    private final RecordingStripes stripes = new RecordingStripes(64);
    private long completedAdds;
    private int overflows;

    public static void main(String[] args) {
      Stripes.warmUp();
      System.out.print(args[0].equals("stack") ? exhaustStack() : exhaustHeap());
    }

    private static String exhaustStack() {
      Exhauster run = new Exhauster();
      run.stripes.add(0);
      run.stripes.sweep();
      run.descend();
      long lost = run.completedAdds - run.stripes.get();
      long miscounted = run.stripes.adds() - 1 - run.completedAdds;
      return "overflowed=%s lost=%d miscounted=%d locked=%s"
          .formatted(run.overflows > 3, lost, miscounted, run.stripes.lock.held);
    }

    /** Works on the way back up, with a little more stack each time. */
    private void descend() {
      try {
        descend();
      } catch (StackOverflowError bottom) {
        overflows++;
      }
      try {
        for (int i = 0; i < ADDS_PER_SWEEP; i++) {
          stripes.add(1);
          completedAdds++;
        }
        stripes.sweep();
      } catch (StackOverflowError inside) {
        overflows++;
      }
    }

    private static String exhaustHeap() {
      RecordingStripes stripes = new RecordingStripes(64);
      stripes.add(5);
      long value;
      try {
        while (true) {
          ballast = new Object[] {ballast, new long[16]};
        }
      } catch (OutOfMemoryError full) {
        value = stripes.get();
      }
      ballast = null;
      return "value=" + value + " dropped=" + stripes.isDropped();
    }
  }
}
