package dev.uncontend.profile.machine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MachineTest {
  @TempDir Path root;

  private void write(String path, String text) throws IOException {
    Files.createDirectories(root.resolve(path).getParent());
    Files.writeString(root.resolve(path), text);
  }

  private Machine machine() {
    return new Machine(root.toFile());
  }

  @Test
  void theCoresAreThoseThatTheProcessMayRunOn() throws IOException {
    write("proc/self/status", "Name:\tjava\nCpus_allowed_list:\t0-3,8\nMems_allowed:\t1\n");
    write("sys/devices/system/cpu/online", "0-63\n");
    assertThat(machine().cores()).isEqualTo(5);
  }

  @Test
  void theTightestQuotaAboveAVersion2GroupCounts() throws IOException {
    write("proc/self/cgroup", "0::/pod/app\n");
    write("sys/fs/cgroup/pod/app/cpu.max", "max 100000\n");
    write("sys/fs/cgroup/pod/cpu.max", "150000 100000\n");
    write("sys/fs/cgroup/pod/cpu.stat", "nr_throttled 10\nthrottled_usec 14500000\n");
    assertThat(machine().quotaCores()).isEqualTo(1.5);
    // Sixteen busy threads use up a period's quota in 9.4 ms, and all wait for the other 90.6.
    assertThat(machine().throttledNanos()).isEqualTo(906_250_000);
  }

  @Test
  void aVersion1ContainerSeesItsQuotaAtTheMountPoint() throws IOException {
    write("proc/self/cgroup", "5:cpuset:/\n4:cpu,cpuacct:/docker/abc\n");
    write("sys/fs/cgroup/cpu/cpu.cfs_quota_us", "50000\n");
    write("sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000\n");
    write("sys/fs/cgroup/cpu/cpu.stat", "nr_throttled 2\nthrottled_time 100000000\n");
    assertThat(machine().quotaCores()).isEqualTo(0.5);
    assertThat(machine().throttledNanos()).isEqualTo(100_000_000);
  }

  @Test
  void workOnCoresThatTheProcessMayNotUseIsNotCounted() throws IOException {
    write("proc/self/status", "Cpus_allowed_list:\t1,10\n");
    write(
        "proc/stat",
        "cpu  999 0 0 0 0 0 0 0\ncpu0 900 0 0 0 0 0 0 0\ncpu1 1 1 1 50 50 1 1 1 7\ncpu10 4 0 0 9 0 0 0 0\nctxt 5\n");
    assertThat(machine().busyNanosOfAll()).isEqualTo(100_000_000);
  }

  @Test
  void cpuTimeIsFoundAfterAnyProcessName() throws IOException {
    write("proc/self/stat", "7 (a) b c) S 1 7 7 0 -1 0 0 0 0 0 120 30 0 0 20\n");
    assertThat(machine().cpuNanos()).isEqualTo(1_500_000_000);
  }

  @Test
  void anotherSystemHasTheJvmsCoresAndNoQuota() {
    assertThat(machine().cores()).isEqualTo(Runtime.getRuntime().availableProcessors());
    assertThat(machine().quotaCores()).isZero();
  }
}
