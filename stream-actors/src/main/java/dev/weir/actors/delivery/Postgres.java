package dev.weir.actors.delivery;

import dev.weir.Loggers;
import java.lang.System.Logger.Level;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Transactions in PostgreSQL. A backend does not notice that its client has given up, so the server
 * gets the timeout too. All settings last for one transaction, as a pool shares the connection.
 */
final class Postgres implements Database.Dialect {
  /** Lets the server's own timeout come first, which names the cause. */
  private static final int GRACE_MILLIS = 500;

  /** Ends the transaction of a client that has gone silent, but not of one that only pauses. */
  private static final int IDLE_FACTOR = 10;

  /** Any value of synchronous_commit but off waits for the disk, and may ask for more. */
  private static final String BEGIN =
      """
      SELECT pg_backend_pid(), extract(epoch FROM now())::text, current_setting('fsync'),
        set_config('statement_timeout', ?, true),
        set_config('idle_in_transaction_session_timeout', ?, true),
        set_config('synchronous_commit',
          replace(current_setting('synchronous_commit'), 'off', 'on'), true)
      """;

  /** By the transaction's start too, as the backend may serve another client by now. */
  private static final String TERMINATE =
      """
      SELECT pg_terminate_backend(pid) FROM pg_stat_activity
      WHERE pid = ? AND extract(epoch FROM xact_start)::text = ?
      """;

  private record Transaction(int backend, String start) {}

  private final int timeoutMillis;
  private final int patienceMillis;

  // Each transaction runs on some thread of the watchdog's.
  private volatile @Nullable Transaction unfinished;
  private volatile boolean warned;

  Postgres(int timeoutMillis) {
    this.timeoutMillis = timeoutMillis;
    this.patienceMillis = atMostAnInt((long) timeoutMillis + GRACE_MILLIS);
  }

  private static int atMostAnInt(long millis) {
    return (int) Math.min(millis, Integer.MAX_VALUE);
  }

  /** No statement here is long enough to block a write. */
  @Override
  public void prepare(Connection fresh) throws SQLException {
    fresh.setNetworkTimeout(Runnable::run, patienceMillis);
    terminateUnfinished(fresh);
    begin(fresh);
    boolean exists = Schema.exists(fresh);
    fresh.rollback();
    if (!exists) {
      begin(fresh);
      Schema.create(fresh);
      commit(fresh);
    }
  }

  /** A backend that waits for the rest of a batch is under no timeout, and holds our row's lock. */
  private void terminateUnfinished(Connection fresh) throws SQLException {
    Transaction last = unfinished;
    if (last != null) {
      unfinished = null; // Tried once, so that a role that may not do this can still go on.
      try (PreparedStatement terminate = fresh.prepareStatement(TERMINATE)) {
        terminate.setInt(1, last.backend());
        terminate.setString(2, last.start());
        terminate.execute();
      }
    }
  }

  @Override
  public <R> R transact(Connection connection, Database.Work<R> work) throws Exception {
    return Watchdog.run(
        connection,
        Duration.ofMillis(patienceMillis),
        (watched, progress) -> {
          try {
            begin(watched);
            progress.run();
            R result = work.run(watched, progress);
            progress.run(); // Throws if the caller has given up, and may have written more since.
            commit(watched);
            return result;
          } catch (Throwable failure) {
            Database.discard(watched, failure);
            throw failure;
          }
        });
  }

  private void begin(Connection connection) throws SQLException {
    connection.setAutoCommit(false);
    try (PreparedStatement begin = connection.prepareStatement(BEGIN)) {
      begin.setString(1, Integer.toString(timeoutMillis));
      begin.setString(2, Integer.toString(atMostAnInt((long) IDLE_FACTOR * patienceMillis)));
      try (ResultSet row = begin.executeQuery()) {
        row.next();
        unfinished = new Transaction(row.getInt(1), row.getString(2));
        if (row.getString(3).equals("off") && !warned) {
          warned = true;
          Loggers.named("dev.weir.actors")
              .log(
                  Level.WARNING,
                  "PostgreSQL runs with fsync=off, which no client can change: a crash of its"
                      + " machine can lose the messages of a durable queue");
        }
      }
    }
  }

  private void commit(Connection connection) throws SQLException {
    connection.commit();
    unfinished = null;
    connection.setAutoCommit(true);
  }
}
