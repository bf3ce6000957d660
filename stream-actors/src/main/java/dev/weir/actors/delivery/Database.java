package dev.weir.actors.delivery;

import dev.weir.function.Creator;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * One connection to a database with the right schema, made anew after any failure. Between
 * transactions it is in auto-commit: otherwise SQLite's driver begins the next at once, and in some
 * modes that takes the write lock.
 */
final class Database {
  /** What a transaction does. It calls {@code progress} after each round trip. */
  interface Work<R> {
    R run(Connection connection, Runnable progress) throws Exception;
  }

  /** What differs between the databases. */
  interface Dialect {
    /** Sets up a new connection, and has {@link Schema} check the tables. */
    void prepare(Connection fresh) throws SQLException;

    /** Does and commits {@code work}. If that fails, it {@linkplain #discard discards}. */
    <R> R transact(Connection connection, Work<R> work) throws Exception;
  }

  private final Creator<Connection> connect;
  private final int timeoutMillis;
  private @Nullable Dialect dialect;
  private @Nullable Connection connection;

  Database(Creator<Connection> connect, Duration timeout) {
    this.connect = connect;
    this.timeoutMillis = (int) Math.max(1, Math.min(timeout.toMillis(), Integer.MAX_VALUE));
  }

  /** Commits what {@code work} did, unless it throws. */
  <R> R transact(Work<R> work) throws Exception {
    Connection current = connection;
    connection = null;
    if (current == null) {
      current = open();
    }
    R result = dialectOf(current).transact(current, work);
    connection = current;
    return result;
  }

  private Connection open() throws Exception {
    Connection fresh = connect.create();
    try {
      fresh.setAutoCommit(true);
      dialectOf(fresh).prepare(fresh);
      return fresh;
    } catch (Throwable failure) {
      discard(fresh, failure);
      throw failure;
    }
  }

  private Dialect dialectOf(Connection any) throws SQLException {
    if (dialect == null) {
      boolean sqlite = any.getMetaData().getDatabaseProductName().equals("SQLite");
      dialect = sqlite ? new Sqlite(timeoutMillis) : new Postgres(timeoutMillis);
    }
    return dialect;
  }

  /** A pool may hand the connection out again, so it is left as it came, as far as it can be. */
  static void discard(Connection broken, Throwable failure) {
    try (broken) {
      if (!broken.getAutoCommit()) {
        broken.rollback();
        broken.setAutoCommit(true);
      }
    } catch (SQLException also) {
      failure.addSuppressed(also);
    }
  }

  void close() throws SQLException {
    if (connection != null) {
      connection.close();
      connection = null;
    }
  }
}
