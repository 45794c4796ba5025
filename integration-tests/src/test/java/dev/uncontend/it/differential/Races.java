package dev.uncontend.it.differential;

import java.util.ArrayList;
import java.util.List;

/** Phases on two threads. Their operations commute, so every interleaving ends in one state. */
final class Races {
  /** Both routes add to {@code taken}, and neither to {@code bystander}. */
  static final String DECLARATIONS =
      """
      interface Policy { long hit(AtomicLong count); }
      class Route {
        final Policy policy;
        final AtomicLong count;
        Route(Policy policy, AtomicLong count) { this.policy = policy; this.count = count; }
      }
      class Router {
        static final AtomicLong taken = new AtomicLong();
        static final AtomicLong bystander = new AtomicLong();
        static final Route DIRECT = new Route(new Policy() {
          public long hit(AtomicLong count) { return count.incrementAndGet(); } }, taken);
        static final Route DETOUR = new Route(new Policy() {
          public long hit(AtomicLong count) { calls.increment(); calls.decrement();
            return taken.incrementAndGet(); } }, bystander);
        static final Router ONE = new Router();
        volatile Route route = DIRECT;
        long hit() { Route seen = route; return seen.policy.hit(seen.count); }
        static void run(int times) {
          for (int i = 0; i < times; i++) {
            for (int j = 0; j < 8; j++) { ONE.hit(); }
            bystander.incrementAndGet();
            ONE.route = DETOUR;
            ONE.route = DIRECT;
          }
        }
      }
      """;

  private final Dice dice;
  private final Operands operands;
  private final Wrappers wrappers;

  Races(Dice dice, Wrappers wrappers) {
    this.dice = dice;
    this.wrappers = wrappers;
    operands = new Operands(dice);
  }

  /** Two threads that add to one word of this kind, or write one value to it, among other work. */
  String on(Kind kind) {
    Word word = operands.plainWord(kind);
    String value = operands.value(kind);
    return "together(() -> { %s }, () -> { %s }); say(#, %s);"
        .formatted(loop(word, value), loop(word, value), word.call("get"));
  }

  String swappedRoutes() {
    return "together(() -> Router.run(%d), () -> Router.run(%d));"
            .formatted(2_000 + dice.below(4_000), 2_000 + dice.below(4_000))
        + " say(#, Router.taken); say(#, Router.bystander);";
  }

  private String loop(Word word, String value) {
    List<String> body = new ArrayList<>();
    body.add(
        (word.kind().isNumeric()
                ? operands.add(word)
                : word.call(dice.pick("set", "lazySet"), value))
            + ";");
    for (int i = dice.below(4); i > 0; i--) {
      body.add(dice.oneIn(2) ? wrappers.dropped() : operands.add(anyCounter()) + ";");
    }
    if (word.kind().isNumeric()) {
      String settling =
          dice.pick(
              word.call("get"),
              word.call("updateAndGet", "x -> x + 3"),
              word.call("addAndGet", word.call("getAndSet", "0")),
              "ignore(" + operands.add(word) + ")");
      body.add("if (i %% %d == 0) { %s; }".formatted(200 + dice.below(2_000), settling));
    }
    return "for (int i = 0; i < %d; i++) { %s }"
        .formatted(2_000 + dice.below(4_000), String.join(" ", dice.shuffled(body)));
  }

  private Word anyCounter() {
    return operands.word(dice.pick(Kind.NUMERIC));
  }
}
