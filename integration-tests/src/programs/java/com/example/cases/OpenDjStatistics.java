package com.example.cases;

import com.example.threads.Workload;

/**
 * Has the shape of OpenDJ's LDAP statistics, and none of its code: each request writes ten of 38
 * counters, some of them behind switches. With {@code -Dfixed=true} they are {@code LongAdder}s, as
 * in the authors' fix.
 */
public final class OpenDjStatistics {
  private static final Operation[] OPERATIONS = Operation.values();

  enum Operation {
    BIND,
    SEARCH,
    COMPARE,
    ADD,
    DELETE,
    MODIFY,
    RENAME,
    EXTENDED
  }

  interface Statistics {
    void requestRead(Operation operation, int bytes);

    void responseWritten(Operation operation, int bytes);

    void operationTimed(Operation operation, long nanos);

    long[] totals();
  }

  private OpenDjStatistics() {}

  public static void main(String[] args) throws Exception {
    Workload workload = new Workload(args);
    Statistics statistics =
        Boolean.getBoolean("fixed") ? new LdapAdderStatistics() : new LdapAtomicStatistics();
    workload.repeat(
        i -> {
          Operation operation = OPERATIONS[i & 3];
          statistics.requestRead(operation, 40);
          statistics.responseWritten(operation, 14);
          statistics.operationTimed(operation, i & 7);
        });
    workload.print(statistics.totals());
  }
}
