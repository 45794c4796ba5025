package com.example.counting;

/** Writes each of the twelve atomic classes in every way, on one thread. */
public final class EveryWrite {
  private EveryWrite() {}

  public static void main(String[] args) {
    new NumberWrites().writeAll();
    new ArrayWrites().writeAll();
    new ReferenceWrites().writeAll();
    new UpdaterWrites().writeAll();
  }
}
