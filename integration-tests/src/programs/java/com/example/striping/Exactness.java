package com.example.striping;

/** Runs every check of what striping must not change, and exits with 1 at the first that fails. */
public final class Exactness {
  private Exactness() {}

  public static void main(String[] args) throws Exception {
    new Gauge().check();
    new Drain().check();
    new Ids().check();
    new Ordered().check();
    new Wrapping().check();
    new LongViews().check();
    new IntViews().check();
    new Copies().check();
    new Buckets().check();
    new References().check();
    new Nulls().check();
    new Spinner().check();
    new UpdaterViews().check();
    System.out.println("exact");
  }
}
