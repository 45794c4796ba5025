package dev.uncontend.bytecode;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The classes and methods that could not be rewritten, up to a limit. */
public final class Failures {
  private static final int MOST = 20;

  private final Set<String> notes = Collections.synchronizedSet(new LinkedHashSet<>());
  private final Set<String> classNames = ConcurrentHashMap.newKeySet();

  /** The effect is appended to the sentence. */
  public void add(String name, Throwable failure, String effect) {
    String cause = failure.getMessage() == null ? failure.toString() : failure.getMessage();
    note(name, " could not be rewritten and runs as it is (" + cause + ")" + effect);
  }

  /** For a class of which some part is left as it is. */
  public void addPartial(String name, String clause) {
    note(name, ": " + clause);
  }

  private void note(String name, String rest) {
    if (notes.size() < MOST) {
      classNames.add(name.replace('/', '.'));
      notes.add(name.replace('/', '.') + rest);
    } else {
      notes.add("further classes could not be rewritten; only the first " + MOST + " are named");
    }
  }

  /** Whether a note names the class of this binary name. */
  public boolean includes(String className) {
    return classNames.contains(className);
  }

  /** One sentence for each. */
  public List<String> notes() {
    return List.copyOf(notes);
  }
}
