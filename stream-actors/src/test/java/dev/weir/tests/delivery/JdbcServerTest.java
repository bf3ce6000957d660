package dev.weir.tests.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.actors.delivery.Codec;
import dev.weir.actors.delivery.DurableProducerQueue;
import dev.weir.actors.delivery.DurableProducerQueue.MessageSent;
import dev.weir.actors.delivery.JdbcDurableQueue;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.stream.LongStream;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a durable queue asks of its database, and what it leaves there. */
class JdbcServerTest {
  private static final Duration TIMEOUT = Duration.ofSeconds(30);
  private static final List<MessageSent<String>> ONE = List.of(new MessageSent<>(1, "a"));

  @TempDir Path directory;

  private static DurableProducerQueue<String> queueOn(Connection connection) {
    Object source =
        Proxy.newProxyInstance(
            JdbcServerTest.class.getClassLoader(),
            new Class<?>[] {DataSource.class},
            (self, method, arguments) -> connection);
    return JdbcDurableQueue.create((DataSource) source, Codec.utf8());
  }

  private static String text(Connection connection, String query) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet row = statement.executeQuery(query)) {
      row.next();
      return row.getString(1);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"IMMEDIATE", "EXCLUSIVE"})
  void anIdleWriterLeavesAnSqliteFileUnlocked(String mode) throws Exception {
    try (var place = Store.SQLITE.create(directory)) {
      var queue = JdbcDurableQueue.create(place.url() + "?transaction_mode=" + mode, Codec.utf8());
      var writer = queue.open("p", TIMEOUT);
      place.execute("CREATE TABLE mine (x)");
      writer.commit(ONE, List.of());
      place.execute("INSERT INTO mine VALUES (1)");
      writer.close();
      assertThat(place.number("SELECT COUNT(*) FROM weir_messages")).isEqualTo(1);
    }
  }

  @Test
  void sqliteFlushesToTheDiskWhateverItsUrlSays() throws Exception {
    try (var place = Store.SQLITE.create(directory);
        Connection connection =
            DriverManager.getConnection(place.url() + "?synchronous=OFF&journal_mode=MEMORY")) {
      queueOn(connection).open("p", TIMEOUT);
      assertThat(text(connection, "PRAGMA journal_mode")).isEqualTo("wal");
      assertThat(text(connection, "PRAGMA synchronous")).isEqualTo("2");
      assertThat(text(connection, "PRAGMA fullfsync")).isEqualTo("1");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"off", "remote_apply"})
  void postgresCommitsSynchronouslyAndTheSessionKeepsItsSettings(String setting) throws Exception {
    try (var place = Store.POSTGRESQL.create(directory);
        Connection connection =
            DriverManager.getConnection(
                place.url() + "&options=-c%20synchronous_commit=" + setting)) {
      var writer = queueOn(connection).open("p", TIMEOUT);
      place.execute(
          "ALTER TABLE weir_messages ADD seen TEXT DEFAULT current_setting('synchronous_commit')");
      writer.commit(ONE, List.of());

      assertThat(text(connection, "SELECT seen FROM weir_messages"))
          .isEqualTo(setting.equals("off") ? "on" : setting);
      assertThat(text(connection, "SHOW synchronous_commit")).isEqualTo(setting);
      assertThat(text(connection, "SHOW statement_timeout")).isEqualTo("0");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"weir_schema", "weir_producers", "weir_messages"})
  void aRequestThatTimesOutLeavesNoBackendWaiting(String table) throws Exception {
    try (var place = Store.POSTGRESQL.create(directory);
        Connection other = DriverManager.getConnection(place.url());
        Statement lock = other.createStatement()) {
      place.queue().open("p", TIMEOUT).close();
      other.setAutoCommit(false);
      lock.execute("LOCK TABLE " + table);

      assertThatThrownBy(() -> place.queue().open("p", Duration.ofMillis(100)))
          .isInstanceOf(SQLException.class);
      // The server's timeout may come after the client's on a busy machine, but it comes.
      String waiting =
          "SELECT COUNT(*) FROM pg_locks WHERE NOT granted AND relation = '%s'::regclass";
      while (place.number(waiting.formatted(table)) > 0) {
        Thread.onSpinWait();
      }
    }
  }

  @Test
  void aWriteThatStallsTimesOutAndItsTransactionDoesNotBlockTheNext() throws Exception {
    // The first row arrives whole, and the backend then waits for the second without any timeout.
    List<MessageSent<String>> sent =
        List.of(new MessageSent<>(1, "a"), new MessageSent<>(2, "x".repeat(20_000_000)));
    try (var place = Store.POSTGRESQL.create(directory);
        Relay relay = new Relay(place.url(), 100_000)) {
      var writer =
          JdbcDurableQueue.create(relay.url(), Codec.utf8()).open("p", Duration.ofSeconds(3));

      assertThatThrownBy(() -> writer.commit(sent, List.of()))
          .isInstanceOf(SQLTimeoutException.class);
      writer.commit(sent.subList(0, 1), List.of());
      writer.close();
      assertThat(place.number("SELECT COUNT(*) FROM weir_messages")).isEqualTo(1);
    }
  }

  @ParameterizedTest
  @EnumSource
  void aBacklogOfManyRoundTripsIsStoredAndReadWhole(Store store) throws Exception {
    List<MessageSent<String>> sent =
        LongStream.rangeClosed(1, 2500).mapToObj(n -> new MessageSent<>(n, "m" + n)).toList();
    try (var place = store.create(directory)) {
      var writer = place.queue().open("p", TIMEOUT);
      writer.commit(sent, List.of());
      writer.commit(List.of(), LongStream.rangeClosed(1, 2000).boxed().toList());
      writer.close();

      var next = place.queue().open("p", TIMEOUT);
      next.close();
      assertThat(next.state().unconfirmed()).isEqualTo(sent.subList(2000, 2500));
    }
  }
}
