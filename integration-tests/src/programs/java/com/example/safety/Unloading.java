package com.example.safety;

import java.lang.ref.Reference;
import java.lang.ref.WeakReference;

/** Runs the known hotspot in a loader of its own, and then lets go of that loader. */
public final class Unloading {
  private Unloading() {}

  public static void main(String[] args) throws Exception {
    System.out.println("collected=" + Heap.isCollected(useAndForget()));
  }

  private static Reference<ClassLoader> useAndForget() throws Exception {
    ClassLoader loader = new Island();
    Threads.runAndPrint(Named.create(loader, Island.HITS));
    return new WeakReference<>(loader);
  }
}
