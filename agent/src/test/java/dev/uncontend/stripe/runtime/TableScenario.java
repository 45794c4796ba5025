package dev.uncontend.stripe.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.stripe.runtime.TableLincheckTest.Counters;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;

/** Each scenario is aimed at one way to get the table wrong. Bars split threads. */
enum TableScenario {
  AN_ADD_MEETS_AN_INFLATION("", "inflate | addLeft 1, get", "get", 300),
  A_KEY_IS_GIVEN_UP_AND_TAKEN_AGAIN(
      "inflate, addToOther 1, addLeft 1", "evict, inflate | getOther, addLeft 2", "get", 400),
  A_FIRST_ADD_MEETS_AN_EVICTION(
      "inflate", "addLeft 1, addLeft 2 | evict, inflate, get", "addLeft 1, get", 600),
  AN_ADD_OUTLIVES_THE_COUNTER_THAT_IT_FOUND(
      "inflate, addLeft 1", "addLeft 2, get | evict, inflate, addRight 1", "get", 600);

  private final String before;
  private final String parallel;
  private final String after;
  private final int interleavings;

  TableScenario(String before, String parallel, String after, int interleavings) {
    this.before = before;
    this.parallel = parallel;
    this.after = after;
    this.interleavings = interleavings;
  }

  void check() {
    StripeWarmUp.linkStripes();
    List<List<Actor>> threads =
        Stream.of(parallel.split("\\|")).map(TableScenario::actors).toList();
    TableLincheckTest.options()
        .iterations(0)
        .invocationsPerIteration(interleavings)
        .addCustomScenario(new ExecutionScenario(actors(before), threads, actors(after), null))
        .check(Counters.class);
  }

  private static List<Actor> actors(String calls) {
    List<Actor> actors = new ArrayList<>();
    for (String call : calls.isEmpty() ? new String[0] : calls.split(",")) {
      String[] words = call.trim().split(" ");
      for (Method method : Counters.class.getMethods()) {
        if (method.getName().equals(words[0])) {
          actors.add(
              new Actor(
                  method, words.length == 1 ? List.of() : List.of(Integer.valueOf(words[1]))));
        }
      }
    }
    assertThat(actors).hasSize(calls.isEmpty() ? 0 : calls.split(",").length);
    return actors;
  }
}
