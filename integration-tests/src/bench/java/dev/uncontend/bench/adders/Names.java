package dev.uncontend.bench.adders;

/** How contenders are named in the tables, and what each is compared with. */
final class Names {
  static final String SYNCHRONIZED = "synchronized";
  static final String READ = ".read";

  private static final String OURS = "Striped";

  private Names() {}

  /** A striped class stands against its namesake, and anything else against {@code LongAdder}. */
  static String baselineOf(String name) {
    if (name.startsWith(OURS)) {
      return name.substring(OURS.length()).replace("Crowded", "");
    }
    return name.endsWith(READ) ? "LongAdder" + READ : "LongAdder";
  }

  /** Turns a JMH method, such as {@code readLongAdder}, into a name in the table. */
  static String ofMethod(String method) {
    if (method.startsWith("read")) {
      return method.substring("read".length()) + READ;
    }
    String counter = method.substring("add".length());
    return counter.equals("Synchronized") ? SYNCHRONIZED : counter;
  }
}
