package dev.uncontend.it.differential;

import java.util.ArrayList;
import java.util.List;

/** Chains of methods that return an add's result, and call sites that drop it. */
final class Wrappers {
  private static final int LINKS = 12;
  private static final int SITES = 14;

  /** Ways to pass a call on to {@code next}. */
  private static final List<String> FORWARDERS =
      List.of(
          "public long hit(int d) { return next.hit(d); }",
          "public long hit(int d) { return (int) next.hit(7); }",
          "public long hit(int d) { return pass(d, next); }"
              + " static long pass(int d, Hit to) { return to.hit(d); }",
          "public long hit(int d) { return boxed(d); }"
              + " private Long boxed(int d) { return next.hit(d); }",
          "public long hit(int d) { return bridge.apply(d); }"
              + " final IntFunction<Long> bridge = new IntFunction<Long>() {"
              + " public Long apply(int d) { return next.hit(d); } };",
          "public long hit(int d) { return ((Link) self).next.hit(d); } Object self = this;",
          "public long hit(int d) { return super.hit(d); }",
          "public long hit(int d) { calls.increment(); return super.hit(d); }",
          "public long hit(int d) { return d > 0 ? next.hit(d) : 0; }",
          "public synchronized long hit(int d) { return next.hit(d); }");

  private final Dice dice;
  private final Operands operands;
  private final StringBuilder classes = new StringBuilder();
  private final StringBuilder members = new StringBuilder();

  /** A link only ever leads to an earlier entry, so that no swap makes a cycle. */
  private final List<String> wrappers = new ArrayList<>();

  Wrappers(Dice dice) {
    this.dice = dice;
    operands = new Operands(dice);
    Kind.NUMERIC.forEach(this::declareLeaf);
    for (int i = 0; i < LINKS; i++) {
      declareLink();
    }
    for (int site = 0; site < SITES; site++) {
      String wrapper = dice.pick(wrappers);
      members.append("  static Hit target%d = %s;\n".formatted(site, wrapper));
      members.append(
          "  static void site%d(int d) { %s.hit(%s); }\n"
              .formatted(site, dice.pick(wrapper, "target" + site), dice.pick("d", "d", "-2")));
    }
  }

  String declarations() {
    return """
        interface Hit { long hit(int d); }
        class Link implements Hit { Hit next; public long hit(int d) { return next.hit(d); } }
        %sclass Sites {
        %s  static <T extends Link> T link(T link, Hit next) { link.next = next; return link; }
          static void all(int d) { %s}
        }
        """
        .formatted(classes, members, allSites());
  }

  /** A call whose result is dropped, and which therefore commutes with any other add. */
  String dropped() {
    return "Sites.site%d(%s);".formatted(dice.below(SITES), operands.value("int"));
  }

  String statement() {
    String all = " Sites.all(" + operands.value("int") + ");";
    int leaf = dice.below(Kind.NUMERIC.size());
    Kind kind = Kind.NUMERIC.get(leaf);
    int link = Kind.NUMERIC.size() + dice.below(LINKS);
    return switch (dice.below(8)) {
      case 0 -> "say(#, Sites.%s.hit(%s));".formatted(dice.pick(wrappers), operands.value("int"));
      case 1 ->
          "Sites.target%d = Sites.%s;".formatted(dice.below(SITES), dice.pick(wrappers)) + all;
      case 2 -> "Sites.w%d.next = Sites.w%d;".formatted(link, dice.below(link)) + all;
      case 3 -> "Sites.w%d.count = %s;".formatted(leaf, dice.pick(Fields.of(kind))) + all;
      case 4 -> broken("Sites.w" + link + ".next", "null");
      case 5 ->
          kind.isArray() || kind.isUpdater()
              ? broken("Sites.w" + leaf + ".key", kind.isArray() ? "" + Kind.LENGTH : "null")
              : broken("Sites.w" + leaf + ".count", "null");
      default -> "for (int i = 0; i < %d; i++) {%s }".formatted(1 + dice.below(300), all);
    };
  }

  private static String broken(String field, String value) {
    return "var old = %1$s; %1$s = %2$s; try { Sites.all(1); } finally { %1$s = old; }"
        .formatted(field, value);
  }

  private void declareLeaf(Kind kind) {
    Word word = operands.plainWord(kind);
    boolean keyed = !word.key().isEmpty();
    String name = "w" + wrappers.size();
    classes.append(
        "class Leaf%d implements Hit { %s count = %s; %s public long hit(int d) { return %s; } }\n"
            .formatted(
                wrappers.size(),
                kind.type,
                word.receiver(),
                keyed ? (kind.isArray() ? "int" : "Cell") + " key = " + word.key() + ";" : "",
                operands.add(new Word(kind, "count", keyed ? "key" : ""), "d")));
    members.append(
        "  static final Leaf%1$d %2$s = new Leaf%1$d();\n".formatted(wrappers.size(), name));
    wrappers.add(name);
  }

  private void declareLink() {
    int number = wrappers.size();
    classes.append("class Link%d extends Link { %s }\n".formatted(number, dice.pick(FORWARDERS)));
    members.append(
        "  static Link%1$d w%1$d = link(new Link%1$d(), %2$s);\n"
            .formatted(number, dice.pick(wrappers)));
    wrappers.add("w" + number);
  }

  private static String allSites() {
    StringBuilder calls = new StringBuilder();
    for (int site = 0; site < SITES; site++) {
      calls.append("site").append(site).append("(d); ");
    }
    return calls.toString();
  }
}
