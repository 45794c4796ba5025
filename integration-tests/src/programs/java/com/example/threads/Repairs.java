package com.example.threads;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tells a race whether the agent has repaired some fields yet, from the Prometheus file that {@code
 * -Drepairs=FILE} names. Without that property nothing is waited for.
 */
public final class Repairs implements Race.Goal {
  private static final @Nullable String FILE = System.getProperty("repairs");
  private static final boolean UPDATERS_ARE_ADMITTED = Boolean.getBoolean("updaters");
  private static final StackWalker CALLERS =
      StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

  private final List<String> fields = new ArrayList<>();
  private final String series;

  private Repairs(String namePrefix) {
    series = "uncontend_field_repaired_writes_total{field=\"" + namePrefix;
  }

  /** The fields whose whole names {@code -Dawaited=NAME:NAME} lists. */
  static Repairs listed() {
    Repairs repairs = new Repairs("");
    repairs.fields.addAll(List.of(System.getProperty("awaited", "").split(":")));
    repairs.fields.remove("");
    return repairs;
  }

  /** Takes names within the caller's package. */
  public static Repairs of(String... fields) {
    Repairs repairs = new Repairs(CALLERS.getCallerClass().getPackageName() + ".");
    repairs.fields.addAll(List.of(fields));
    return repairs;
  }

  /** Adds updater fields, if {@code -Dupdaters=true} says that the agent may repair them. */
  public Repairs andUpdaters(String... updaterFields) {
    if (UPDATERS_ARE_ADMITTED) {
      fields.addAll(List.of(updaterFields));
    }
    return this;
  }

  @Override
  public List<String> missing() throws IOException {
    if (FILE == null) {
      return List.of();
    }
    List<String> missing = new ArrayList<>(fields);
    Path file = Path.of(FILE);
    for (String line : Files.exists(file) ? Files.readAllLines(file) : List.<String>of()) {
      if (line.startsWith(series) && !line.endsWith(" 0")) {
        missing.remove(line.substring(series.length(), line.lastIndexOf('"')));
      }
    }
    return missing;
  }
}
