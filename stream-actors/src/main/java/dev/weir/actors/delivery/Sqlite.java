package dev.weir.actors.delivery;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/** Transactions in SQLite, where only the wait for the file's lock needs a limit. */
final class Sqlite implements Database.Dialect {
  private final int timeoutMillis;

  Sqlite(int timeoutMillis) {
    this.timeoutMillis = timeoutMillis;
  }

  @Override
  public void prepare(Connection fresh) throws SQLException {
    try (Statement statement = fresh.createStatement()) {
      statement.execute("PRAGMA busy_timeout = " + timeoutMillis);
      // On macOS a plain fsync leaves the data in the drive's cache.
      statement.execute("PRAGMA fullfsync = ON");
      statement.execute("PRAGMA checkpoint_fullfsync = ON");
      // With a rollback journal, less than this can lose the last commit.
      statement.execute("PRAGMA synchronous = EXTRA");
      if (!Schema.exists(fresh)) {
        fresh.setAutoCommit(false);
        Schema.create(fresh);
        commit(fresh);
      }
      // Only now, as this writes to the file. A commit is then one flush to disk.
      if (switchesToWal(statement)) {
        statement.execute("PRAGMA synchronous = FULL");
      }
    }
  }

  private static boolean switchesToWal(Statement statement) throws SQLException {
    try (ResultSet mode = statement.executeQuery("PRAGMA journal_mode = WAL")) {
      return mode.next() && mode.getString(1).equals("wal");
    }
  }

  @Override
  public <R> R transact(Connection connection, Database.Work<R> work) throws Exception {
    try {
      connection.setAutoCommit(false);
      R result = work.run(connection, () -> {});
      commit(connection);
      return result;
    } catch (Throwable failure) {
      Database.discard(connection, failure);
      throw failure;
    }
  }

  private static void commit(Connection connection) throws SQLException {
    connection.commit();
    connection.setAutoCommit(true);
  }
}
