package com.example.cases;

import com.alibaba.druid.pool.DruidDataSource;
import com.alibaba.druid.stat.JdbcSqlStat;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/** The shop's items, in an in-memory H2 behind a Druid pool that keeps statistics. */
final class ShopDatabase implements AutoCloseable {
  static final int ITEMS = 1000;

  private final DruidDataSource pool = new DruidDataSource();

  ShopDatabase(int connections) throws SQLException {
    pool.setUrl("jdbc:h2:mem:shop;LOCK_TIMEOUT=10000");
    pool.setInitialSize(connections);
    pool.setMaxActive(connections);
    pool.setTestWhileIdle(false);
    pool.setPoolPreparedStatements(true);
    pool.setFilters("stat");
    try (Connection connection = pool.getConnection();
        Statement sql = connection.createStatement()) {
      sql.execute("create table item(id int primary key, name varchar(40), price int, sold int)");
      sql.execute(
          "insert into item select x - 1, 'item ' || x, mod(x * 37, 500) + 1, 0"
              + " from system_range(1, "
              + ITEMS
              + ")");
    }
  }

  String show(int id) throws SQLException {
    try (Connection connection = pool.getConnection();
        PreparedStatement sql =
            connection.prepareStatement("select name, price from item where id = ?")) {
      sql.setInt(1, id);
      try (ResultSet row = sql.executeQuery()) {
        row.next();
        return "{\"name\":\"" + row.getString(1) + "\",\"price\":" + row.getInt(2) + "}";
      }
    }
  }

  String sell(int id) throws SQLException {
    try (Connection connection = pool.getConnection();
        PreparedStatement sql =
            connection.prepareStatement("update item set sold = sold + 1 where id = ?")) {
      sql.setInt(1, id);
      return "{\"sold\":" + sql.executeUpdate() + "}";
    }
  }

  long sold() throws SQLException {
    try (Connection connection = pool.getConnection();
        Statement sql = connection.createStatement();
        ResultSet row = sql.executeQuery("select sum(sold) from item")) {
      row.next();
      return row.getLong(1);
    }
  }

  /** The pool's own total is a racy increment that loses counts, so this adds up its statements. */
  long executed() {
    return pool.getSqlStatMap().values().stream()
        .mapToLong(JdbcSqlStat::getExecuteSuccessCount)
        .sum();
  }

  @Override
  public void close() {
    pool.close();
  }
}
