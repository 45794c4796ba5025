package com.example.cases;

import com.example.threads.Workload;
import java.util.UUID;

/** Draws random UUIDs, which all come from one generator inside the JDK. */
public final class JdkUuid {

  private JdkUuid() {}

  public static void main(String[] args) throws Exception {
    Workload workload = new Workload(args);

    workload.repeat(i -> UUID.randomUUID());
    workload.print(UUID.randomUUID().version());
  }
}
