package dev.uncontend.analysis;

import dev.uncontend.model.Environment;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells whether reports come from machines on which contention costs the same. */
public final class Machines {
  private Machines() {}

  /** One phrase, such as {@code cores 2, 16}, for each way in which they differ. */
  public static List<String> differences(Collection<Environment> machines) {
    Map<String, Set<Object>> values = new LinkedHashMap<>();
    Function<String, Set<Object>> valuesOf =
        trait -> values.computeIfAbsent(trait, absent -> new TreeSet<>());
    for (Environment machine : machines) {
      valuesOf.apply("cores").add(machine.cores);
      valuesOf.apply("CPU quota").add(machine.quotaCores);
      parts(machine.arch.replace("x86_64", "amd64")).forEach(valuesOf.apply("architecture")::add);
      parts(machine.java.replaceAll("[.+-][^,]*", "")).forEach(valuesOf.apply("Java")::add);
    }
    return values.entrySet().stream()
        .filter(trait -> trait.getValue().size() > 1)
        .map(trait -> trait.getKey() + " " + join(trait.getValue()))
        .collect(Collectors.toList());
  }

  /** A merged report lists every value that went into it, separated by commas. */
  private static Stream<String> parts(String list) {
    return Arrays.stream(list.split(", ", -1)).filter(part -> !part.isEmpty());
  }

  private static String join(Set<Object> values) {
    return values.stream().map(String::valueOf).collect(Collectors.joining(", "));
  }
}
