package dev.uncontend.cli.compare;

import dev.uncontend.cli.Failure;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** A figure of the user's own, which a regular expression finds in a run's output. */
final class Metric {
  private static final Pattern NUMBER =
      Pattern.compile(
          "(?=\\.?[0-9])([1-9][0-9]{0,2}(,[0-9]{3})+|[0-9]+)?(\\.[0-9]+)?([eE][-+]?[0-9]+)?");

  final String name;
  final boolean higherIsBetter;
  private final Pattern pattern;

  Metric(String option) {
    higherIsBetter = option.startsWith("higher:");
    name = option.replaceFirst("^(higher|lower):", "");
    pattern = compile("--metric", name);
    if (pattern.matcher("").groupCount() == 0) {
      throw Failure.ofInput(
          "--metric '" + name + "' needs a group around the number, as in 'millis=(\\d+)'");
    }
  }

  static Pattern compile(String option, String regex) {
    try {
      return Pattern.compile(regex);
    } catch (PatternSyntaxException e) {
      throw Failure.ofInput(
          option + " '" + regex + "' is not a regular expression: " + e.getDescription());
    }
  }

  static List<Double> readAll(List<Metric> metrics, RunOutput output) throws IOException {
    List<Double> values = new ArrayList<>();
    for (Metric metric : metrics) {
      values.add(metric.read(output));
    }
    return values;
  }

  /** The last match counts, since programs print their totals at the end. */
  private double read(RunOutput output) throws IOException {
    MatchResult match =
        output
            .lastMatch(pattern)
            .orElseThrow(() -> new RunFailure("no line matches --metric '" + name + "'", output));
    String text = String.valueOf(match.group(1)).strip();
    double value = NUMBER.matcher(text).matches() ? Double.parseDouble(text.replace(",", "")) : 0;
    if (!(value > 0 && Double.isFinite(value))) {
      throw new RunFailure(
          "--metric '" + name + "' found '" + text + "', and a ratio needs a number above zero",
          output);
    }
    return value;
  }
}
