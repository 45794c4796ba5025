package dev.uncontend.config;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A list of patterns for hotspot names, in which {@code *} matches any run of characters. */
public final class Patterns {
  public static final Patterns NONE = new Patterns(List.of());
  public static final Patterns ALL = new Patterns(List.of("*"));

  final List<String> patterns;

  Patterns(List<String> patterns) {
    this.patterns = List.copyOf(patterns);
  }

  /**
   * Splits a list at its colons, and drops spaces and quotes around it and its parts. A part made
   * of digits stays with the one before it, because an unresolved name ends in {@code :line} and no
   * class name starts with a digit.
   *
   * @throws IllegalArgumentException if a pattern is empty, or has a stray quote
   */
  public static Patterns parse(String list) {
    List<String> patterns = new ArrayList<>();
    for (String part : split(Quotes.unwrap(list))) {
      if (part.isEmpty()) {
        throw new IllegalArgumentException("'" + list + "' holds an empty pattern");
      }
      if (Quotes.isQuote(part.charAt(0)) || Quotes.isQuote(part.charAt(part.length() - 1))) {
        throw new IllegalArgumentException(
            list + " has a quote that is not closed; patterns are separated by colons");
      }
      patterns.add(part);
    }
    return new Patterns(patterns);
  }

  private static List<String> split(String list) {
    List<String> parts = new ArrayList<>();
    int start = 0;
    for (int at = 0; at <= list.length(); at++) {
      boolean beforeLine =
          at + 1 < list.length() && list.charAt(at + 1) >= '0' && list.charAt(at + 1) <= '9';
      if (at == list.length() || (list.charAt(at) == ':' && !beforeLine)) {
        parts.add(Quotes.unwrap(list.substring(start, at)));
        start = at + 1;
      }
    }
    return parts;
  }

  public Patterns plus(Patterns other) {
    List<String> both = new ArrayList<>(patterns);
    both.addAll(other.patterns);
    return new Patterns(both);
  }

  /** Leaves out the pattern {@code *}, which cannot be misspelled. */
  public Patterns withoutBareStar() {
    List<String> others = new ArrayList<>(patterns);
    others.removeAll(ALL.patterns);
    return new Patterns(others);
  }

  public boolean isEmpty() {
    return patterns.isEmpty();
  }

  public boolean matchesEverything() {
    return patterns.contains("*");
  }

  public boolean matches(String name) {
    for (String pattern : patterns) {
      if (matches(pattern, name)) {
        return true;
      }
    }
    return false;
  }

  /** Whether a name with this ending could match. It may wrongly say yes, but never no. */
  public boolean mayMatchEnding(String ending) {
    for (String pattern : patterns) {
      String tail = pattern.substring(pattern.lastIndexOf('*') + 1);
      if (tail.endsWith(ending) || ending.endsWith(tail)) {
        return true;
      }
    }
    return false;
  }

  /** The patterns that match none of these names. */
  public List<String> unmatched(Iterable<String> names) {
    List<String> unmatched = new ArrayList<>();
    for (String pattern : patterns) {
      boolean matched = false;
      for (String name : names) {
        matched = matched || matches(pattern, name);
      }
      if (!matched) {
        unmatched.add(pattern);
      }
    }
    return unmatched;
  }

  /** Backtracks only to the latest star, so the time is at most the product of the two lengths. */
  private static boolean matches(String pattern, String name) {
    int inPattern = 0;
    int inName = 0;
    int afterStar = -1;
    int starEnd = 0;
    while (inName < name.length()) {
      if (inPattern < pattern.length() && pattern.charAt(inPattern) == '*') {
        inPattern++;
        afterStar = inPattern;
        starEnd = inName;
      } else if (inPattern < pattern.length() && pattern.charAt(inPattern) == name.charAt(inName)) {
        inPattern++;
        inName++;
      } else if (afterStar >= 0) {
        starEnd++;
        inName = starEnd;
        inPattern = afterStar;
      } else {
        return false;
      }
    }
    while (inPattern < pattern.length() && pattern.charAt(inPattern) == '*') {
      inPattern++;
    }
    return inPattern == pattern.length();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Patterns && patterns.equals(((Patterns) other).patterns);
  }

  @Override
  public int hashCode() {
    return patterns.hashCode();
  }

  @Override
  public String toString() {
    return String.join(":", patterns);
  }
}
