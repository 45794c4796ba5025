package com.example.cases;

import com.example.threads.Workload;
import java.util.Arrays;
import java.util.Collections;

/** Shuffles a list and draws a number. Each call hides a shared generator of its own. */
public final class JdkShuffle {

  private JdkShuffle() {}

  public static void main(String[] args) throws Exception {
    Workload workload = new Workload(args);

    workload.repeat(
        i -> {
          Collections.shuffle(Arrays.asList(1, 2, 3));
          if (Math.random() >= 1) {
            throw new AssertionError("out of range");
          }
        });
    workload.print(0);
  }
}
