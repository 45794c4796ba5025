package dev.uncontend.session;

import dev.uncontend.config.Patterns;
import java.util.ArrayList;
import java.util.List;

/** The fields that a session has seen, against which a pattern can be checked for a misspelling. */
final class SeenFields {
  /** Completes "matched no field". */
  final String qualifier;

  private final List<String> names;
  private final boolean seesWrites;

  /** Without {@code seesWrites}, a field is seen only once its adds collide. */
  SeenFields(List<String> names, boolean seesWrites) {
    this.names = names;
    this.seesWrites = seesWrites;
    this.qualifier = seesWrites ? "that was seen being written" : "whose adds collided";
  }

  SeenFields plus(List<String> others) {
    List<String> all = new ArrayList<>(names);
    all.addAll(others);
    return new SeenFields(all, seesWrites);
  }

  /** The patterns that match none of the fields. A bare star cannot be misspelled. */
  List<String> unmatched(Patterns patterns) {
    List<String> unmatched = patterns.unmatched(names);
    unmatched.removeAll(List.of("*"));
    return unmatched;
  }

  /** A sentence for each of those patterns, which an option has given. */
  List<String> unmatched(String option, Patterns patterns) {
    List<String> messages = new ArrayList<>();
    for (String pattern : unmatched(patterns)) {
      messages.add(option + "=" + pattern + " matched no field " + qualifier);
    }
    return messages;
  }
}
