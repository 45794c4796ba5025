package dev.uncontend.it.live;

import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.Fork;
import dev.uncontend.it.support.JsonReport;
import dev.uncontend.it.support.Jvm;
import dev.uncontend.it.support.Run;
import java.nio.file.Path;
import java.util.function.Predicate;

/** Starts the program that the live commands are aimed at, and runs them. */
final class Live {
  static final String IN_LOOP = "com.example.live.Running.IN_LOOP";
  static final String IN_CALL = "com.example.live.Running.IN_CALL";

  private Live() {}

  static Jvm busy() {
    return Jvm.program("com.example.live.Running");
  }

  static Jvm calm() {
    return busy().arguments("calm");
  }

  /** A calm program whose output has a line for each class that is retransformed. */
  static Jvm logging() {
    return calm().flags("-Xlog:redefine+class+load");
  }

  /** Odd while {@code AtomicLong} has the profiler's hooks, in a {@link #logging} program. */
  static long retransformations(Fork target) {
    return target
        .stdout()
        .lines()
        .filter(line -> line.contains("redefined name=java.util.concurrent.atomic.AtomicLong,"))
        .count();
  }

  static Fork ready(Jvm jvm) {
    Fork fork = jvm.start();
    fork.awaitLine("ready");
    return fork;
  }

  static Jvm command(String name, long pid, String... more) {
    return Jvm.commandLine(name, Long.toString(pid))
        .arguments(more)
        .flags("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");
  }

  static Run run(String name, Fork target, String... more) {
    return command(name, target.pid(), more).run();
  }

  /** Asks the program for {@code code}, {@code threads}, {@code classes} or {@code heap}. */
  static String inside(Fork target, String key) {
    target.send("");
    String value = target.awaitLine(key + "=");
    if (!key.equals("heap")) {
      target.awaitLine("heap=");
    }
    return value;
  }

  /** Dumps again and again until the report shows something. */
  static JsonReport dumpUntil(Fork target, Predicate<JsonReport> condition) {
    Path file = Built.scratch().resolve("dump.json");
    target.await(
        "a dump that shows it",
        () -> {
          run("dump", target, "-o", file.toString()).succeeded();
          return condition.test(JsonReport.read(file));
        });
    return JsonReport.read(file);
  }
}
