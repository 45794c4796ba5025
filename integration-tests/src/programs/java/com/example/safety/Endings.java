package com.example.safety;

/**
 * Counts hits, and ends in the way that the argument names. Its shutdown hook goes on counting
 * while the agent shuts down.
 */
public final class Endings {
  private Endings() {}

  public static void main(String[] args) throws Exception {
    Hits hits = new Hits();
    Threads.run(2, hits);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> countOn(hits)));
    System.out.println("counted");
    switch (args[0]) {
      case "exit":
        System.exit(3);
        break;
      case "throw":
        throw new IllegalStateException("the application's own failure");
      case "halt":
        System.in.readAllBytes();
        Runtime.getRuntime().halt(4);
        break;
      case "wait":
        Thread.sleep(Long.MAX_VALUE);
        break;
      case "interrupt":
        Thread.getAllStackTraces().keySet().forEach(Thread::interrupt);
        break;
      default:
        break;
    }
  }

  private static void countOn(Hits hits) {
    for (int i = 0; i < 20; i++) {
      System.out.println(hits);
      hits.run();
    }
  }
}
