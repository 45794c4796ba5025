package dev.uncontend.bench.agent;

import dev.uncontend.bench.Options;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** How the time to merge reports grows with their number, in a heap of 512 MB. */
final class Fleet {
  private Fleet() {}

  static void merging(Options options, Table table) {
    Java.run(
        Java.program(
            Java.agent("quiet,out=one.json"), List.of("app-tomcat"), "cases.TomcatShop", 2, 8000));
    try {
      String report = Files.readString(Java.file("one.json"));
      for (int count : List.of(250, 500, 1000, 2000)) {
        Path folder = Files.createDirectories(Java.file("fleet-" + count));
        for (int i = 0; i < count; i++) {
          // Stacks and threads that differ between processes are what could make a merge grow.
          Files.writeString(
              folder.resolve(i + ".json"),
              report
                  .replace("Thread.run\"", "Thread.run" + i + "\"")
                  .replace("worker-", "worker-" + i + "-"));
        }
        List<String> merge =
            Java.java(
                List.of("-Xmx512m"),
                "-jar",
                Java.AGENT.toString(),
                "report",
                folder.toString(),
                "-o",
                "fleet.json");
        Results results = new Turns().add("merge", () -> Java.time(merge)).take(options.rounds(3));
        table
            .row(
                "merging "
                    + count
                    + " reports of Tomcat, "
                    + report.length() / 1000
                    + " KB each: ms",
                "")
            .show(results.mean("merge"));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
