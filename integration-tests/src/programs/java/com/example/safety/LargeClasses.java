package com.example.safety;

import java.io.InputStream;
import java.util.concurrent.atomic.AtomicLong;

/** Runs a class that has a large static buffer in one short-lived loader after another. */
public final class LargeClasses extends ClassLoader {
  private static final int TURNS = 60;

  /** A sample of its write holds its frame, and so its class. */
  public static final class Script implements Runnable {
    private static final byte[] BUFFER = new byte[(int) (Runtime.getRuntime().maxMemory() / 10)];
    private static final AtomicLong RUNS = new AtomicLong();

    @Override
    public void run() {
      RUNS.addAndGet(BUFFER.length);
    }
  }

  private LargeClasses() {}

  public static void main(String[] args) throws Exception {
    byte[] classFile;
    try (InputStream in = LargeClasses.class.getResourceAsStream("LargeClasses$Script.class")) {
      classFile = in.readAllBytes();
    }
    for (int turn = 0; turn < TURNS; turn++) {
      Class<?> script = new LargeClasses().defineClass(null, classFile, 0, classFile.length);
      ((Runnable) script.getConstructor().newInstance()).run();
    }
    System.out.println("done");
  }
}
