package com.example.bench;

import com.example.threads.Workload;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/** Threads that each keep accounts in an in-memory H2 database of their own. Nothing is shared. */
public final class PrivateDatabases {
  private static final int ACCOUNTS = 2000;

  private PrivateDatabases() {}

  public static void main(String[] args) throws InterruptedException {
    Workload workload = new Workload(args);
    long[] sums = new long[workload.threads];
    workload.time(worker -> sums[worker] = keepAccounts(worker, workload.operations));
    workload.print(sums);
  }

  private static long keepAccounts(int worker, int payments) throws SQLException {
    try (Connection database = DriverManager.getConnection("jdbc:h2:mem:accounts" + worker);
        Statement setUp = database.createStatement()) {
      setUp.execute("create table account(id int primary key, branch int, balance bigint)");
      setUp.execute("create index on account(branch)");
      setUp.execute(
          "insert into account select x - 1, mod(x, 200), 0 from system_range(1, "
              + ACCOUNTS
              + ")");
      return pay(database, payments);
    }
  }

  private static long pay(Connection database, int payments) throws SQLException {
    long sum = 0;
    try (PreparedStatement payment =
            database.prepareStatement("update account set balance = balance + ? where id = ?");
        PreparedStatement total =
            database.prepareStatement("select sum(balance) from account where branch = ?")) {
      for (int i = 0; i < payments; i++) {
        payment.setInt(1, i % 97);
        payment.setInt(2, i % ACCOUNTS);
        payment.executeUpdate();
        total.setInt(1, i % 200);
        try (ResultSet row = total.executeQuery()) {
          sum += row.next() ? row.getLong(1) : 0;
        }
      }
    }
    return sum;
  }
}
