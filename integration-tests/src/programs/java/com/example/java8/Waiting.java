package com.example.java8;

import java.io.IOException;

/** Prints {@code ready} and lives until its input ends. */
public final class Waiting {
  private Waiting() {}

  public static void main(String[] args) throws IOException {
    System.out.println("ready");
    System.exit(System.in.read() < 0 ? 0 : 1);
  }
}
