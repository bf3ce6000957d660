package dev.weir.actors.delivery;

import dev.weir.function.Creator;
import dev.weir.function.Function;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** One connection to a database with the right schema, made anew after any failure. */
final class Database {
  private final Creator<Connection> connect;
  private final int timeoutMillis;
  private @Nullable Connection connection;

  Database(Creator<Connection> connect, Duration timeout) {
    this.connect = connect;
    this.timeoutMillis = (int) Math.max(1, Math.min(timeout.toMillis(), Integer.MAX_VALUE));
  }

  /** Commits what {@code work} did, unless it throws. */
  <R> R transact(Function<Connection, R> work) throws Exception {
    try {
      if (connection == null) {
        connection = connect.create();
        prepare(connection);
      }
      R result = work.apply(connection);
      connection.commit();
      return result;
    } catch (Throwable failure) {
      try (Connection broken = connection) {
        connection = null;
        if (broken != null && !broken.getAutoCommit()) {
          broken.rollback();
        }
      } catch (SQLException also) {
        failure.addSuppressed(also);
      }
      throw failure;
    }
  }

  private void prepare(Connection fresh) throws SQLException {
    boolean sqlite = fresh.getMetaData().getDatabaseProductName().equals("SQLite");
    try (Statement statement = fresh.createStatement()) {
      if (sqlite) {
        statement.execute("PRAGMA busy_timeout = " + timeoutMillis);
      } else {
        fresh.setNetworkTimeout(Runnable::run, timeoutMillis);
      }
      Schema.require(fresh);
      if (sqlite) { // Only now, as this writes to the file. A commit is then one flush to disk.
        statement.execute("PRAGMA journal_mode = WAL");
        statement.execute("PRAGMA synchronous = FULL");
      }
    }
    fresh.setAutoCommit(false);
  }

  void close() throws SQLException {
    if (connection != null) {
      connection.close();
      connection = null;
    }
  }
}
