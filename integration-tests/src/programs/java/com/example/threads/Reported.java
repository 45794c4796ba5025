package com.example.threads;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Goals that a race reads from {@code report.json} in the working folder. */
public final class Reported {
  private static final Path REPORT = Path.of("report.json");
  private static final Pattern INSTANCES =
      Pattern.compile("(?s)\"striping\".*?\"instances\": *(\\d+)");

  private Reported() {}

  /** Is met once the report contains the text. */
  public static Race.Goal text(String text) {
    return () -> report().contains(text) ? List.of() : List.of(text);
  }

  /** Is met once so many instances of the report's first striped field have had stripes. */
  public static Race.Goal stripedInstances(int wanted) {
    return () -> {
      Matcher instances = INSTANCES.matcher(report());
      boolean met = instances.find() && Integer.parseInt(instances.group(1)) >= wanted;
      return met ? List.of() : List.of("instance " + wanted);
    };
  }

  private static String report() throws IOException {
    return Files.exists(REPORT) ? Files.readString(REPORT) : "";
  }
}
