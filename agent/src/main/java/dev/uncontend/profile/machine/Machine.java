package dev.uncontend.profile.machine;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongSupplier;

/**
 * Reads the CPU that this process has and uses. It avoids JMX, since starting that early would
 * override the application's own settings for it.
 */
public final class Machine implements LongSupplier {
  /** Linux reports CPU time in hundredths of a second on every architecture that runs a JVM. */
  private static final long NANOS_PER_TICK = 10_000_000;

  private final File root;

  /** Looks for {@code proc} and {@code sys} under this folder. */
  public Machine(File root) {
    this.root = root;
  }

  /**
   * The number of cores on which threads can run at once. Under a container's quota that is more
   * than the JVM reports, and threads on them do contend.
   */
  public int cores() {
    int allowed = allowedCores().cardinality();
    return allowed == 0 ? Runtime.getRuntime().availableProcessors() : allowed;
  }

  /** The numbers of the cores that are online and that the process may run on; none if unknown. */
  private BitSet allowedCores() {
    BitSet allowed = coresIn(valueAfter(read("proc/self/status"), "Cpus_allowed_list:"));
    BitSet online = coresIn(read("sys/devices/system/cpu/online"));
    if (!online.isEmpty()) {
      allowed.and(online);
    }
    return allowed;
  }

  /** Reads a list such as {@code 0-3,8}. */
  private static BitSet coresIn(String list) {
    BitSet cores = new BitSet();
    for (String range : list.split(",", -1)) {
      int dash = range.indexOf('-');
      long first = number(dash < 0 ? range : range.substring(0, dash));
      long last = number(range.substring(dash + 1));
      if (first >= 0 && last >= first && last < Short.MAX_VALUE) {
        cores.set((int) first, (int) last + 1);
      }
    }
    return cores;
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

  /**
   * The time that all processes and the hypervisor have taken of the cores that this process may
   * use; 0 if it is unknown.
   */
  long busyNanosOfAll() {
    BitSet allowed = allowedCores();
    long ticks = 0;
    for (String line : read("proc/stat").split("\n", -1)) {
      // After the label come user, nice, system, idle, iowait, irq, softirq and steal.
      String[] fields = line.startsWith("cpu") ? line.split(" ", -1) : new String[] {"cpu"};
      long core = number(fields[0].substring("cpu".length()));
      for (int i = 1; core >= 0 && allowed.get((int) core) && i < Math.min(9, fields.length); i++) {
        ticks += i == 4 || i == 5 ? 0 : Math.max(0, number(fields[i]));
      }
    }
    return ticks * NANOS_PER_TICK;
  }

  /** How long each live thread has waited for a core, by the kernel's id of the thread. */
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

  /**
   * The wall time for which the quota has throttled the process. Linux reports only a sum over all
   * cores. In the throttled periods the process ran for its quota and was denied that sum, so their
   * wall time is split between running and waiting in the same ratio.
   */
  long throttledNanos() {
    File group = limitingGroup();
    String stat = read(new File(group, "cpu.stat"));
    long micros = number(valueAfter(stat, "throttled_usec"));
    double denied =
        (double)
            Math.max(0, micros >= 0 ? micros * 1000 : number(valueAfter(stat, "throttled_time")));
    double periods = (double) Math.max(0, number(valueAfter(stat, "nr_throttled")));
    double periodsNanos = periods * (double) quotaAndPeriodMicros(group)[1] * 1000;
    return denied == 0
        ? 0
        : Math.round(periodsNanos * denied / (denied + periodsNanos * quotaOf(group)));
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
    long[] limit = quotaAndPeriodMicros(group);
    return limit[0] > 0 && limit[1] > 0 ? (double) limit[0] / (double) limit[1] : 0;
  }

  private static long[] quotaAndPeriodMicros(File group) {
    String both = read(new File(group, "cpu.max"));
    if (both.isEmpty()) {
      both =
          read(new File(group, "cpu.cfs_quota_us")).trim()
              + " "
              + read(new File(group, "cpu.cfs_period_us"));
    }
    int space = both.indexOf(' ');
    return new long[] {
      number(both.substring(0, Math.max(0, space))), number(both.substring(space + 1))
    };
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
