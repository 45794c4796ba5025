package com.example.bench;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * Runs the main class that its first argument names, with the others. It then prints the CPU
 * milliseconds of the JIT's, the garbage collector's and the agent's threads, which Linux keeps.
 */
public final class CpuByThread {
  private CpuByThread() {}

  public static void main(String[] args) throws ReflectiveOperationException, IOException {
    Class.forName(args[0])
        .getMethod("main", String[].class)
        .invoke(null, (Object) Arrays.copyOfRange(args, 1, args.length));
    System.out.println("jit=" + millisOf("C1 ", "C2 "));
    System.out.println("gc=" + millisOf("G1 ", "GC ", "VM Thread"));
    System.out.println("agent=" + millisOf("uncontend"));
  }

  private static long millisOf(String... namePrefixes) throws IOException {
    long nanos = 0;
    try (DirectoryStream<Path> threads = Files.newDirectoryStream(Path.of("/proc/self/task"))) {
      for (Path thread : threads) {
        try {
          String name = Files.readString(thread.resolve("comm"));
          if (Stream.of(namePrefixes).anyMatch(name::startsWith)) {
            nanos +=
                Long.parseLong(Files.readString(thread.resolve("schedstat")).split(" ", -1)[0]);
          }
        } catch (IOException endedMeanwhile) {
          // Only short-lived threads of the application do that.
        }
      }
    }
    return nanos / 1_000_000;
  }
}
