package com.example.naming;

import com.example.threads.Race;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Fights over a field, and then puts a class file in place of its own in which two names are
 * swapped.
 */
public final class Rebuilt {
  private static final AtomicLong HITS1 = new AtomicLong();
  private static final AtomicLong HITS2 = new AtomicLong();

  private Rebuilt() {}

  /** The argument is this class's file. */
  public static void main(String[] args) throws IOException, InterruptedException {
    long steps = Race.run(200, worker -> HITS1.incrementAndGet());
    System.out.println(steps + HITS2.get());
    Path file = Path.of(args[0]);
    String code = Files.readString(file, StandardCharsets.ISO_8859_1);
    String one = "HITS" + args.length;
    String other = "HITS" + (args.length + 1);
    String spare = "HITS" + (args.length + 2);
    Files.writeString(
        file,
        code.replace(one, spare).replace(other, one).replace(spare, other),
        StandardCharsets.ISO_8859_1);
  }
}
