package com.example.shop;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** The command line. */
final class Options {
  private static final int MAX_THREADS = 4096;
  private static final int MAX_SCALE = 1000;
  private static final int MAX_MILLIS = 60_000;

  final List<Scenario> scenarios = new ArrayList<>();
  int threads = Math.max(2, Runtime.getRuntime().availableProcessors());
  boolean help;
  double sideBySideMillis;
  private double scale = 1;

  private Options() {}

  /** Throws {@link IllegalArgumentException} with a message for the user. */
  static Options parse(String... args) {
    Options options = new Options();
    Iterator<String> words = List.of(args).iterator();
    while (words.hasNext()) {
      String word = words.next();
      if (word.equals("--help")) {
        options.help = true;
      } else if (word.equals("--threads")) {
        options.threads = (int) Math.ceil(number(word, words, MAX_THREADS));
      } else if (word.equals("--scale")) {
        options.scale = number(word, words, MAX_SCALE);
      } else if (word.equals("--side-by-side")) {
        options.sideBySideMillis = number(word, words, MAX_MILLIS);
      } else {
        options.scenarios.add(Scenario.named(word));
      }
    }
    if (options.sideBySideMillis > 0
        && Math.min(options.threads, Runtime.getRuntime().availableProcessors()) < 2) {
      throw new IllegalArgumentException("--side-by-side needs two threads and two cores");
    }
    if (options.scenarios.isEmpty()) {
      options.scenarios.addAll(List.of(Scenario.values()));
    }
    return options;
  }

  /** The part of its full work that each scenario does, so that any choice takes about as long. */
  double share() {
    return scale / scenarios.size();
  }

  static String usage() {
    StringBuilder text = new StringBuilder();
    text.append("usage: java -jar sample-app.jar [--threads N] [--scale FACTOR]");
    text.append(" [--side-by-side MILLIS] [SCENARIO...]\n");
    text.append(
        "The scenarios, all by default, share a fixed amount of work: some three seconds.\n");
    text.append("--side-by-side repeats each until its threads have run at once for so long.\n");
    for (Scenario scenario : Scenario.values()) {
      text.append(String.format("  %-10s %s\n", scenario.key(), scenario.summary));
    }
    return text.toString();
  }

  private static double number(String option, Iterator<String> words, int max) {
    String word = words.hasNext() ? words.next() : "";
    double value = word.matches("[0-9]*\\.?[0-9]+") ? Double.parseDouble(word) : 0;
    if (value <= 0 || value > max) {
      throw new IllegalArgumentException(
          option + " needs a number above 0 and up to " + max + ", not '" + word + "'");
    }
    return value;
  }
}
