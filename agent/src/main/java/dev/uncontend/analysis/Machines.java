package dev.uncontend.analysis;

import dev.uncontend.model.Environment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells whether reports come from machines on which contention costs the same. */
public final class Machines {
  private Machines() {}

  /** One phrase, such as {@code cores 2, 16}, for each way in which they differ. */
  public static List<String> differences(Collection<Environment> machines) {
    List<String> differences = new ArrayList<>();
    note(differences, "cores", machines, machine -> Stream.of(machine.cores));
    note(differences, "CPU quota", machines, machine -> Stream.of(machine.quotaCores));
    note(differences, "architecture", machines, machine -> parts(machine.arch).map(Machines::arch));
    note(differences, "Java", machines, machine -> parts(machine.java).map(Machines::release));
    return differences;
  }

  private static <T extends Comparable<T>> void note(
      List<String> differences,
      String trait,
      Collection<Environment> machines,
      Function<Environment, Stream<T>> values) {
    List<String> seen =
        machines.stream()
            .flatMap(values)
            .distinct()
            .sorted()
            .map(String::valueOf)
            .collect(Collectors.toList());
    if (seen.size() > 1) {
      differences.add(trait + " " + String.join(", ", seen));
    }
  }

  /** A merged report lists every value that went into it. */
  private static Stream<String> parts(String list) {
    return Arrays.stream(list.split(", ", -1)).filter(part -> !part.isEmpty());
  }

  private static String arch(String name) {
    return name.equals("x86_64") ? "amd64" : name;
  }

  private static String release(String version) {
    return version.replaceFirst("[.+-].*", "");
  }
}
