package com.example.compare;

import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Starts a child that sleeps, and writes both process IDs to the file that the first argument
 * names. Then it fails if the second argument says {@code fail}, and otherwise sleeps too.
 */
public final class Parent {
  private Parent() {}

  public static void main(String[] args) throws Exception {
    Process child = new ProcessBuilder("sleep", "120").start();
    Path draft =
        Files.writeString(Path.of("draft"), ProcessHandle.current().pid() + "\n" + child.pid());
    Files.move(draft, Path.of(args[0]));
    System.out.println("started a child");
    if (args[1].equals("fail")) {
      System.err.println("the disk is on fire");
      System.exit(3);
    }
    child.waitFor();
  }
}
