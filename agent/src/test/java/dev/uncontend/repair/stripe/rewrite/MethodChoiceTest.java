package dev.uncontend.repair.stripe.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.bytecode.ClassFiles;
import dev.uncontend.bytecode.Hierarchy;
import dev.uncontend.config.Patterns;
import dev.uncontend.repair.shortcut.DroppedCalls;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;

class MethodChoiceTest {
  private static final AtomicLong COUNT = new AtomicLong();

  interface Stats {
    long hit();

    int size();
  }

  static class NoLoop {
    void add() {
      COUNT.incrementAndGet();
    }

    void drop(Stats stats) {
      stats.hit();
    }

    void dropAnother(Stats stats) {
      stats.size();
    }
  }

  static class Looping {
    void add() {
      COUNT.incrementAndGet();
    }

    void dropLong(Stats stats) {
      stats.hit();
    }

    void dropBeforeLoop(Stats stats, int kind) {
      stats.size();
      for (int i = 0; i < kind; i += 1000) {
        switch (kind) {
          case 1, 2, 3 -> COUNT.set(1);
          default -> COUNT.set(2);
        }
      }
    }

    void dropInLoop(Stats stats, int kind) {
      do {
        switch (kind) {
          case 1, 1000 -> COUNT.set(1);
          default -> stats.size();
        }
      } while (COUNT.get() > 0);
    }

    void useInLoop(Stats stats, List<String> names) {
      while (stats.size() > COUNT.incrementAndGet()) {
        names.remove(0);
      }
    }
  }

  static class Computing {
    void drop(Stats stats) {
      stats.size();
    }

    void dropMany(Stats stats) {
      stats.size();
      stats.hit();
      stats.size();
      stats.hit();
      stats.size();
      stats.hit();
      stats.size();
      stats.hit();
    }

    int sum(int[] numbers) {
      int sum = 0;
      for (int number : numbers) {
        sum += number;
      }
      return sum;
    }
  }

  private static List<String> chosen(Class<?> type, boolean everySite, String... wanted) {
    byte[] bytes = ClassFiles.of(type);
    ClassReader reader = new ClassReader(bytes);
    Hierarchy hierarchy = new Hierarchy(name -> ClassFiles.find(type.getClassLoader(), name));
    RewritePlan plan =
        new RewritePlan(reader, hierarchy, new UpdaterFields(Patterns.NONE), Patterns.NONE);
    ClassNode parsed = new ClassNode();
    reader.accept(parsed, 0);
    return new MethodChoice(reader, bytes, plan, new DroppedCalls(), Set.of(wanted), everySite)
        .methods.stream().mapToObj(position -> parsed.methods.get(position).name).toList();
  }

  @Test
  void aClassWithNoLoopIsLoadedAsItIs() {
    assertThat(chosen(NoLoop.class, false)).isEmpty();
  }

  @Test
  void onlyWhatALoopCouldKeepFromBeingRewrittenIsRewrittenAtOnce() {
    assertThat(chosen(Looping.class, false)).containsExactly("add", "dropLong", "dropInLoop");
  }

  @Test
  void besideALoopThatMakesNoCallEveryDroppedNumberIs() {
    assertThat(chosen(Computing.class, false)).containsExactly("drop");
  }

  @Test
  void aMethodThatGuardsWouldKeepFromBeingInlinedWaitsForEvidence() {
    assertThat(chosen(Computing.class, false)).doesNotContain("dropMany");
    assertThat(chosen(Computing.class, false, "dropMany")).contains("dropMany");
  }

  @Test
  void evidenceChoosesTheAddsOfAClassOrOneCaller() {
    assertThat(chosen(NoLoop.class, false, Guards.ADDS)).containsExactly("add");
    assertThat(chosen(NoLoop.class, false, "drop")).containsExactly("drop");
  }

  @Test
  void forceChoosesEveryMethodThatDropsAResult() {
    assertThat(chosen(NoLoop.class, true)).containsExactly("add", "drop", "dropAnother");
  }
}
