package com.example.java8;

/** Runs on Java 8 too. It prints one line, and exits with the code in its argument, if any. */
public final class Hello {
  private Hello() {}

  public static void main(String[] args) {
    System.out.println("hello");
    if (args.length > 0) {
      System.exit(Integer.parseInt(args[0]));
    }
  }
}
