package com.example.safety;

/** Installs a security manager that grants nothing beyond the default policy, and then counts. */
public final class Guarded {
  private Guarded() {}

  @SuppressWarnings("removal")
  public static void main(String[] args) throws InterruptedException {
    System.setSecurityManager(new SecurityManager());
    Steady.main(args);
  }
}
