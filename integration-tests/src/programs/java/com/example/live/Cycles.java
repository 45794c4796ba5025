package com.example.live;

import java.io.PrintStream;
import java.lang.reflect.Method;

/** Runs {@code start} and {@code stop} on a process many times, without a JVM for each. */
public final class Cycles {
  private Cycles() {}

  public static void main(String[] args) throws ReflectiveOperationException {
    Method run =
        Class.forName("dev.uncontend.cli.Cli")
            .getMethod("run", PrintStream.class, PrintStream.class, String[].class);
    for (int i = 0; i < Integer.parseInt(args[1]); i++) {
      for (String command : new String[] {"start " + args[0], "stop " + args[0]}) {
        if ((int) run.invoke(null, System.out, System.err, command.split(" ", -1)) != 0) {
          throw new AssertionError(command + " failed in cycle " + i);
        }
      }
    }
  }
}
