package dev.uncontend.it.differential;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Jdk;
import dev.uncontend.it.support.JsonReport;
import dev.uncontend.it.support.Profile;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.objectweb.asm.Type;

/** Random programs over the atomics' whole API must print the same with and without striping. */
class DifferentialIT {
  private static final List<String> OPTIONS =
      List.of(
          "stripe,force,updaters=*,sample=off", "stripe,force,updaters=*,volatiles=generated.*");

  private static final Pattern ADD_TO_NULL =
      Pattern.compile(
          "Cannot invoke \"[\\w.]*?(Atomic\\w+\\.(?:"
              + String.join("|", Kind.ADDS)
              + ")\\(.*?\\))\".*");

  private static final List<Class<?>> API =
      List.of(
          AtomicLong.class,
          AtomicInteger.class,
          AtomicBoolean.class,
          AtomicReference.class,
          AtomicLongArray.class,
          AtomicIntegerArray.class,
          AtomicReferenceArray.class,
          AtomicLongFieldUpdater.class,
          AtomicIntegerFieldUpdater.class,
          AtomicReferenceFieldUpdater.class);

  @Tag("ci")
  @ParameterizedTest(name = "seed {0} on {1} under {2}")
  @MethodSource("fixedSeeds")
  void aProgramPrintsTheSameUnderStripe(long seed, Jdk jdk, String options) throws IOException {
    compare(Program.generate(seed), jdk, List.of(options));
  }

  @Tag("differential")
  @ParameterizedTest(name = "seed {0}")
  @MethodSource("manySeeds")
  void manyProgramsPrintTheSameUnderStripe(long seed) throws IOException {
    Program program = Program.generate(seed);
    for (Jdk jdk : Jdk.supported()) {
      compare(program, jdk, OPTIONS);
    }
  }

  @Test
  void aProgramCallsEveryPublicMethodAndBothUsesAndDropsItsResult() throws IOException {
    List<String> all = new ArrayList<>();
    List<String> droppable = new ArrayList<>();
    for (Class<?> type : API) {
      String owner = Type.getInternalName(type);
      for (Constructor<?> constructor : type.getConstructors()) {
        all.add(CallSites.key(owner, "<init>", Type.getConstructorDescriptor(constructor)));
      }
      for (Method method : type.getMethods()) {
        if (method.getDeclaringClass() != Object.class) {
          String key = CallSites.key(owner, method.getName(), Type.getMethodDescriptor(method));
          all.add(key);
          if (method.getReturnType() != void.class && method.getReturnType() != type) {
            droppable.add(key);
          }
        }
      }
    }

    CallSites sites = CallSites.of(Program.generate(1));

    assertThat(sites.others()).containsAll(all);
    assertThat(sites.dropped()).containsAll(droppable);
  }

  @Test
  void aSeedNamesOneProgram() {
    assertThat(Generator.source(1)).isEqualTo(Generator.source(1));
    assertThat(Generator.source(1)).isNotEqualTo(Generator.source(2));
  }

  /** One program for each set of options, and one for each further JDK. */
  static Stream<Arguments> fixedSeeds() {
    return Stream.concat(
        IntStream.range(0, OPTIONS.size())
            .mapToObj(index -> Arguments.of(index + 1L, Jdk.CURRENT, OPTIONS.get(index))),
        Jdk.supported().stream()
            .filter(jdk -> !jdk.equals(Jdk.CURRENT))
            .map(jdk -> Arguments.of((long) jdk.version(), jdk, OPTIONS.get(1))));
  }

  static LongStream manySeeds() {
    long first = Long.getLong("differential.seed", 100);
    return LongStream.range(first, first + Integer.getInteger("differential.programs", 100));
  }

  private static void compare(Program program, Jdk jdk, List<String> optionSets) {
    List<String> expected =
        finished(program + " with no agent", () -> program.on(jdk).run().succeeded())
            .stdout()
            .lines()
            .toList();
    assertThat(expected.size()).as("lines from %s", program).isGreaterThan(3_000);
    for (String options : optionSets) {
      String context = "%s on Java %d under %s".formatted(program, jdk.version(), options);
      Profile profile = finished(context, () -> program.on(jdk).profile(options, "quiet"));
      assertSameLines(context, expected, profile.run().stdout().lines().toList());
      assertRepaired(context, profile.report());
    }
  }

  /** Names the seed if a JVM crashes or hangs. */
  private static <T> T finished(String context, Supplier<T> fork) {
    try {
      return fork.get();
    } catch (AssertionError e) {
      throw new AssertionError(context + " crashed or hung", e);
    }
  }

  private static void assertSameLines(String context, List<String> expected, List<String> actual) {
    for (int index = 0; index < Math.max(expected.size(), actual.size()); index++) {
      if (!lineAt(expected, index).equals(lineAt(actual, index))) {
        throw new AssertionError(
            "%s first differs in line %d of its output%n  no agent: %s%n  striped:  %s"
                .formatted(context, index + 1, lineAt(expected, index), lineAt(actual, index)));
      }
    }
  }

  private static String lineAt(List<String> lines, int index) {
    return index < lines.size() ? withoutTheNullsOrigin(lines.get(index)) : "(the end)";
  }

  /** The message of a rewritten add has no "because", and names the JDK's class for a subclass. */
  private static String withoutTheNullsOrigin(String line) {
    return ADD_TO_NULL.matcher(line).replaceFirst("Cannot invoke $1");
  }

  /** Equal output would prove nothing if the agent had left the program alone. */
  private static void assertRepaired(String context, JsonReport report) {
    assertThat(stripedTypes(report))
        .as("types with striped adds in %s, from %s", report, context)
        .containsAll(Kind.NUMERIC.stream().map(kind -> kind.api.getSimpleName()).toList());
  }

  private static List<String> stripedTypes(JsonReport report) {
    return report.hotspots().stream()
        .filter(hotspot -> hotspot.text("name").startsWith("generated."))
        .filter(
            hotspot ->
                hotspot.has("striping") && hotspot.object("striping").count("operations") > 0)
        .map(hotspot -> hotspot.text("type"))
        .toList();
  }
}
