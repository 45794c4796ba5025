package com.example.finding;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicLong;

/** One thread does all the work, while another waits for input and so reads as runnable. */
public final class Solo {
  private static final AtomicLong HITS = new AtomicLong();

  private Solo() {}

  public static void main(String[] args) throws IOException {
    Pipe pipe = Pipe.open();
    Thread idle = new Thread(() -> awaitInput(pipe));
    idle.setDaemon(true);
    idle.start();
    long length = 0;
    // Formatting keeps the compiler busy on the other core.
    for (long end = System.nanoTime() + 1_000_000_000; System.nanoTime() - end < 0; ) {
      HITS.incrementAndGet();
      length += String.format("%d %s", length, Instant.now()).length();
    }
    System.out.println("length=" + length);
  }

  private static void awaitInput(Pipe pipe) {
    try {
      pipe.source().read(ByteBuffer.allocate(1));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
