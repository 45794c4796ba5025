package dev.uncontend.bench.agent;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Measures the CPU time of two commands that take turns with the whole machine.
 *
 * <p>The speed of a shared host drifts by more than the differences that matter here. So both
 * commands start together, and signals let only one of them run at a time, for 25 ms. A drift then
 * affects both alike. Each sees the clock run twice as fast as its work, which overstates whatever
 * an agent does on a timer. More commands at once would overstate it further.
 */
final class TimeSharing {
  private static final long TURN_MILLIS = 25;

  /**
   * The inner shell prints its process id, stops itself, and becomes the command. The outer one
   * waits for it, and prints the CPU time that the kernel has counted.
   */
  private static final String WRAPPER =
      "sh -c 'echo $$; kill -STOP $$; exec \"$@\" >\"$0\" 2>&1' \"$@\"; status=$?; times; exit $status";

  /** The last line of {@code times} has the children's user and system time. */
  private static final Pattern CHILD_TIMES =
      Pattern.compile("(\\d+)m([\\d.,]+)s (\\d+)m([\\d.,]+)s");

  private TimeSharing() {}

  /** Runs both commands to a successful end, and returns their outcomes in the same order. */
  static List<Outcome> run(List<String> first, List<String> second) {
    List<Job> jobs = new CopyOnWriteArrayList<>();
    // A stopped process does not act on an interrupt from the terminal, and would stay behind.
    Thread cleanup = new Thread(() -> jobs.forEach(Job::kill));
    Runtime.getRuntime().addShutdownHook(cleanup);
    try {
      jobs.add(new Job(first, Java.file("first.log")));
      jobs.add(new Job(second, Java.file("second.log")));
      alternate(jobs);
      return List.of(jobs.get(0).outcome(), jobs.get(1).outcome());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    } finally {
      jobs.forEach(Job::kill);
      Runtime.getRuntime().removeShutdownHook(cleanup);
    }
  }

  /** Java cannot send these signals, so one shell sends them all and no turn pays for a fork. */
  private static void alternate(List<Job> jobs) throws IOException, InterruptedException {
    Process shell = new ProcessBuilder("sh").redirectError(Redirect.DISCARD).start();
    try (PrintStream signals = new PrintStream(shell.getOutputStream(), true, UTF_8)) {
      while (jobs.stream().anyMatch(job -> job.wrapper.isAlive())) {
        for (Job job : jobs) {
          if (job.wrapper.isAlive()) {
            signals.println("kill -CONT " + job.process.pid());
            if (!job.wrapper.waitFor(TURN_MILLIS, TimeUnit.MILLISECONDS)) {
              signals.println("kill -STOP " + job.process.pid());
            }
          }
        }
        if (signals.checkError()) {
          throw new IOException("the shell that sends the signals has ended");
        }
      }
    }
  }

  /** What a command printed, and the CPU time of all its threads from start to exit. */
  static final class Outcome {
    final String output;
    final double cpuSeconds;

    private Outcome(String output, double cpuSeconds) {
      this.output = output;
      this.cpuSeconds = cpuSeconds;
    }
  }

  private static final class Job {
    final Process wrapper;
    final ProcessHandle process;
    private final List<String> command;
    private final Path log;
    private final BufferedReader wrapperOutput;

    Job(List<String> command, Path log) throws IOException {
      this.command = command;
      this.log = log;
      List<String> wrapped = Java.with(List.of("sh", "-c", WRAPPER, "sh", log.toString()));
      wrapped.addAll(command);
      wrapper = Java.start(wrapped);
      wrapper.getOutputStream().close();
      wrapperOutput = new BufferedReader(new InputStreamReader(wrapper.getInputStream(), UTF_8));
      process = ProcessHandle.of(Long.parseLong(wrapperOutput.readLine())).orElseThrow();
    }

    Outcome outcome() throws IOException {
      String output = Files.readString(log);
      Matcher times = CHILD_TIMES.matcher(wrapperOutput.lines().reduce("", (before, last) -> last));
      if (wrapper.exitValue() != 0 || !times.find()) {
        throw new IllegalStateException(command + " failed:\n" + output);
      }
      return new Outcome(output, seconds(times, 1) + seconds(times, 3));
    }

    void kill() {
      process.destroyForcibly();
    }

    private static double seconds(Matcher times, int minutesGroup) {
      return 60 * Double.parseDouble(times.group(minutesGroup))
          + Double.parseDouble(times.group(minutesGroup + 1).replace(',', '.'));
    }
  }
}
