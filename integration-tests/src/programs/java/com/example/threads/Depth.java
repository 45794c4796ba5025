package com.example.threads;

/** Stands for the frameworks above a call. */
public final class Depth {
  private Depth() {}

  /** Runs the task with so many more frames on the stack. */
  public static void descend(int frames, Runnable task) {
    if (frames > 1) {
      descend(frames - 1, task);
    } else {
      task.run();
    }
  }
}
