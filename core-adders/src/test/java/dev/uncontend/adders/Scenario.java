package dev.uncontend.adders;

import dev.uncontend.adders.ExactCounterLincheckTest.Striped;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;

/** Each scenario is aimed at one way to get the protocol wrong. Threads are split by bars. */
enum Scenario {
  A_READ_FOLDS("inflate", "addLeft 1, addRight 2 | get", 300),
  A_FOLD_IS_ONE_STEP("inflate", "get | addRight 2, addLeft 1, get", 1000),
  CELLS_ARE_NOT_REUSED("inflate", "addLeft 2, get | get, addRight 4, get", 1000),
  A_DROP_FOLDS_FIRST("inflate, addLeft 1", "drop | get", 300),
  A_REFUSED_ADD_WAITS("", "inflate, addLeft 1, addLeft 2 | drop | get", 10_000),
  ZEROS_PROVE_NOTHING("inflate, addRight 1", "get | addLeft 2, addRight -1", 300),
  A_LATE_ADD_COUNTS_ONCE("inflate, addLeft 1", "addLeft 2 | get", 300),
  AN_OVERFLOW_SETTLES("inflate", "addLeft 1, addHuge | get", 300);

  private final String before;
  private final String parallel;
  private final int interleavings;

  Scenario(String before, String parallel, int interleavings) {
    this.before = before;
    this.parallel = parallel;
    this.interleavings = interleavings;
  }

  /** Checks the named scenario against whichever counter is first on the class path. */
  public static void main(String[] args) {
    valueOf(args[0]).check();
  }

  void check() {
    List<List<Actor>> threads = Stream.of(parallel.split("\\|")).map(Scenario::actors).toList();
    ExactCounterLincheckTest.options()
        .iterations(0)
        .invocationsPerIteration(interleavings)
        .addCustomScenario(new ExecutionScenario(actors(before), threads, actors("get"), null))
        .check(Striped.class);
  }

  private static List<Actor> actors(String calls) {
    return calls.isEmpty() ? List.of() : Stream.of(calls.split(",")).map(Scenario::actor).toList();
  }

  private static Actor actor(String call) {
    String[] words = call.trim().split(" ");
    Method method =
        Stream.of(Striped.class.getMethods())
            .filter(it -> it.getName().equals(words[0]))
            .findAny()
            .orElseThrow();
    return new Actor(method, Arrays.stream(words).skip(1).map(Integer::valueOf).toList());
  }
}
