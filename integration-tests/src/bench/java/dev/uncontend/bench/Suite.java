package dev.uncontend.bench;

import java.io.PrintStream;

/** A group of measurements that prints its own tables. */
public interface Suite {
  void run(Options options, PrintStream out) throws Exception;
}
