package dev.uncontend.bytecode;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Collects a note for each class or method that could not be rewritten, up to a limit. */
public final class Failures {
  private static final int MAX_NOTES = 20;

  private final Set<String> notes = Collections.synchronizedSet(new LinkedHashSet<>());
  private final Set<String> classNames = ConcurrentHashMap.newKeySet();

  /** Notes a failure. The effect is a clause that is appended to the sentence. */
  public void add(String name, Throwable failure, String effect) {
    String cause = failure.getMessage() == null ? failure.toString() : failure.getMessage();
    note(name, " could not be rewritten and runs as it is (" + cause + ")" + effect);
  }

  /** Notes a class that was rewritten only in part. */
  public void addPartial(String name, String clause) {
    note(name, ": " + clause);
  }

  private void note(String name, String rest) {
    if (notes.size() < MAX_NOTES) {
      classNames.add(name.replace('/', '.'));
      notes.add(name.replace('/', '.') + rest);
    } else {
      notes.add(
          "further classes could not be rewritten; only the first " + MAX_NOTES + " are named");
    }
  }

  /** Whether a note names the class of this binary name. */
  public boolean includes(String className) {
    return classNames.contains(className);
  }

  public List<String> notes() {
    return List.copyOf(notes);
  }
}
