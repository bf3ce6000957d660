package dev.weir.actors.delivery;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/** The tables of a {@link JdbcDurableQueue}, in SQL that both databases take. */
final class Schema {
  private static final int VERSION = 1;

  private Schema() {}

  /** Throws if the tables have another version. After false, a transaction must be rolled back. */
  static boolean exists(Connection connection) {
    long found;
    try {
      found = version(connection);
    } catch (SQLException noTable) { // Any other cause will stop the creation too.
      found = 0;
    }
    if (found != 0) {
      check(found);
    }
    return found != 0;
  }

  private static void check(long found) {
    if (found != VERSION) {
      throw new DurableQueueException(
          "The durable queue has schema version %d, but this release of Weir reads only version %d"
              .formatted(found, VERSION),
          null);
    }
  }

  /** 0 if there is none. */
  private static long version(Connection connection) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery("SELECT MAX(version) FROM weir_schema")) {
      return rows.next() ? rows.getLong(1) : 0;
    }
  }

  /** Of two that create at once, one may fail, and finds the tables at its next attempt. */
  static void create(Connection connection) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute("CREATE TABLE IF NOT EXISTS weir_schema (version INTEGER PRIMARY KEY)");
      if (version(connection) == 0) {
        statement.execute(
            """
            CREATE TABLE weir_producers (
              producer_id TEXT PRIMARY KEY,
              epoch BIGINT NOT NULL,
              next_seq_nr BIGINT NOT NULL)
            """);
        statement.execute(
            """
            CREATE TABLE weir_messages (
              producer_id TEXT NOT NULL,
              seq_nr BIGINT NOT NULL,
              payload BYTEA NOT NULL,
              PRIMARY KEY (producer_id, seq_nr))
            """);
        statement.execute("INSERT INTO weir_schema (version) VALUES (" + VERSION + ")");
      }
    }
    check(version(connection));
  }
}
