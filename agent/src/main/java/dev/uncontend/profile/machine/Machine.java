package dev.uncontend.profile.machine;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongSupplier;

/** Reads the CPU that this process has and uses. It avoids JMX, which applications configure. */
public final class Machine implements LongSupplier {
  /** Linux reports CPU time in hundredths of a second on every architecture that runs a JVM. */
  private static final long NANOS_PER_TICK = 10_000_000;

  private final File root;

  /** Looks for {@code proc} and {@code sys} under this folder. */
  public Machine(File root) {
    this.root = root;
  }

  /**
   * The cores that threads can be on at once. Under a container's quota that is more than the JVM
   * reports, and the threads do contend.
   */
  public int cores() {
    int allowed = countCores(valueAfter(read("proc/self/status"), "Cpus_allowed_list:"));
    int online = countCores(read("sys/devices/system/cpu/online").trim());
    if (allowed == 0) {
      return Runtime.getRuntime().availableProcessors();
    }
    return online == 0 ? allowed : Math.min(allowed, online);
  }

  /** Counts a list such as {@code 0-3,8}; 0 if it is none. */
  private static int countCores(String list) {
    int count = 0;
    for (String range : list.split(",", -1)) {
      int dash = range.indexOf('-');
      long first = number(dash < 0 ? range : range.substring(0, dash));
      long last = number(range.substring(dash + 1));
      count += first < 0 || last < first ? 0 : (int) (last - first + 1);
    }
    return count;
  }

  /** The CPU time of the whole process so far. */
  public long cpuNanos() {
    String stat = read("proc/self/stat");
    String[] fields = stat.substring(stat.lastIndexOf(')') + 1).trim().split(" ", -1);
    if (fields.length > 12) {
      return (number(fields[11]) + number(fields[12])) * NANOS_PER_TICK;
    }
    return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO).toNanos();
  }

  /** The same as {@link #cpuNanos}. */
  @Override
  public long getAsLong() {
    return cpuNanos();
  }

  /** The time that all processes and the hypervisor have taken of all cores; 0 if it is unknown. */
  long busyNanosOfAll() {
    // After the label come user, nice, system, idle, iowait, irq, softirq and steal.
    String[] fields = valueAfter(read("proc/stat"), "cpu ").trim().split(" ", -1);
    long ticks = 0;
    for (int i = 0; i < Math.min(8, fields.length); i++) {
      ticks += i == 3 || i == 4 ? 0 : Math.max(0, number(fields[i]));
    }
    return ticks * NANOS_PER_TICK;
  }

  /** By the kernel's id of each live thread, how long it has been ready to run and had no core. */
  Map<String, Long> runQueueNanos() {
    Map<String, Long> waits = new HashMap<>();
    File tasks = new File(root, "proc/self/task");
    String[] ids = tasks.list();
    for (String id : ids == null ? new String[0] : ids) {
      String[] fields = read(new File(new File(tasks, id), "schedstat")).split(" ", -1);
      if (fields.length > 1) {
        waits.put(id, number(fields[1]));
      }
    }
    return waits;
  }

  /** The tightest CPU quota on the process's control group or above it, in cores; 0 if none. */
  public double quotaCores() {
    return quotaOf(limitingGroup());
  }

  long throttledNanos() {
    String stat = read(new File(limitingGroup(), "cpu.stat"));
    long micros = number(valueAfter(stat, "throttled_usec"));
    return micros >= 0 ? micros * 1000 : Math.max(0, number(valueAfter(stat, "throttled_time")));
  }

  private File limitingGroup() {
    File mount = new File(root, "sys/fs/cgroup");
    String path = "";
    for (String line : read("proc/self/cgroup").split("\n", -1)) {
      String[] parts = line.split(":", 3);
      if (parts.length == 3 && ("," + parts[1] + ",").contains(",cpu,")) {
        mount = new File(mount, "cpu");
        path = parts[2];
        break;
      }
      path = parts.length == 3 && parts[1].isEmpty() ? parts[2] : path;
    }
    File tightest = mount;
    for (; path.length() > 1; path = path.substring(0, Math.max(0, path.lastIndexOf('/')))) {
      File group = new File(mount, path);
      double quota = quotaOf(group);
      if (quota > 0 && (quotaOf(tightest) == 0 || quota < quotaOf(tightest))) {
        tightest = group;
      }
    }
    return tightest;
  }

  private static double quotaOf(File group) {
    String both = read(new File(group, "cpu.max"));
    if (both.isEmpty()) {
      both =
          read(new File(group, "cpu.cfs_quota_us")).trim()
              + " "
              + read(new File(group, "cpu.cfs_period_us"));
    }
    int space = both.indexOf(' ');
    long quota = number(both.substring(0, Math.max(0, space)));
    long period = number(both.substring(space + 1));
    return quota > 0 && period > 0 ? (double) quota / (double) period : 0;
  }

  private static String valueAfter(String text, String label) {
    int start = text.indexOf(label);
    int end = text.indexOf('\n', start);
    return start < 0 ? "" : text.substring(start + label.length(), end < 0 ? text.length() : end);
  }

  /** Negative if the text is no number. */
  private static long number(String text) {
    try {
      return Long.parseLong(text.trim());
    } catch (NumberFormatException e) {
      return -1;
    }
  }

  private String read(String path) {
    return read(new File(root, path));
  }

  /** Empty if the file cannot be read, as on systems other than Linux. */
  private static String read(File file) {
    if (!file.exists()) {
      return "";
    }
    try (InputStream in = new FileInputStream(file)) {
      return new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
    } catch (IOException e) {
      return "";
    }
  }
}
