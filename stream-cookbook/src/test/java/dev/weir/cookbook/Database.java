package dev.weir.cookbook;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.UUID;
import org.h2.jdbcx.JdbcDataSource;

/** An H2 database in memory, with an empty table of orders. It lasts until it is closed. */
final class Database implements AutoCloseable {
  final String name = "orders-" + UUID.randomUUID();
  final JdbcDataSource jdbc = new JdbcDataSource();
  private final Connection own;

  Database() throws SQLException {
    jdbc.setURL("jdbc:h2:mem:" + name);
    jdbc.setUser("test");
    own = jdbc.getConnection();
    execute("create table orders (id bigint primary key, item varchar not null)");
  }

  void fill(int rows) throws SQLException {
    execute("insert into orders select x, 'item' from system_range(1, " + rows + ")");
  }

  void execute(String sql) throws SQLException {
    try (var statement = own.createStatement()) {
      statement.execute(sql);
    }
  }

  long count(String table) throws SQLException {
    try (var statement = own.createStatement();
        var rows = statement.executeQuery("select count(*) from " + table)) {
      rows.next();
      return rows.getLong(1);
    }
  }

  /** How many the code under test has open. */
  long connections() throws SQLException {
    return count("information_schema.sessions") - 1;
  }

  @Override
  public void close() throws SQLException {
    own.close();
  }
}
