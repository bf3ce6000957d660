package dev.weir.tests.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.actors.delivery.Codec;
import dev.weir.actors.delivery.DurableProducerQueue;
import dev.weir.actors.delivery.DurableProducerQueue.MessageSent;
import dev.weir.actors.delivery.DurableProducerQueue.State;
import dev.weir.actors.delivery.DurableQueueException;
import dev.weir.actors.delivery.JdbcDurableQueue;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class JdbcQueueTest {
  private static final Duration TIMEOUT = Duration.ofSeconds(30);

  @TempDir Path directory;

  private static State<String> stateOf(DurableProducerQueue<String> queue, String id)
      throws Exception {
    var writer = queue.open(id, TIMEOUT);
    writer.close();
    return writer.state();
  }

  private static void store(DurableProducerQueue<String> queue, String id, String message)
      throws Exception {
    var writer = queue.open(id, TIMEOUT);
    try {
      writer.commit(List.of(new MessageSent<>(writer.state().currentSeqNr(), message)), List.of());
    } finally {
      writer.close();
    }
  }

  @ParameterizedTest
  @EnumSource
  void idsAndPayloadsStayText(Store store) throws Exception {
    List<String> ids = List.of("'); DROP TABLE weir_messages; --", "Zoë 🌊?", "007", "7", "%");
    try (var place = store.create(directory)) {
      for (String id : ids) {
        store(place.queue(), id, id + "\0");
        store(place.queue(), id, "");
      }
      for (String id : ids) {
        assertThat(stateOf(place.queue(), id).unconfirmed())
            .containsExactly(new MessageSent<>(1, id + "\0"), new MessageSent<>(2, ""));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void onlyTheNewestWriterOfAnIdCommits(Store store) throws Exception {
    try (var place = store.create(directory)) {
      var old = place.queue().open("p", TIMEOUT);
      store(place.queue(), "p", "new");
      assertThatThrownBy(() -> old.commit(List.of(new MessageSent<>(2, "old")), List.of(1L)))
          .isInstanceOf(DurableQueueException.class)
          .hasMessageContaining("Another producer with the id 'p'");
      old.close();
      assertThat(stateOf(place.queue(), "p"))
          .isEqualTo(new State<>(2, List.of(new MessageSent<>(1, "new"))));
    }
  }

  @ParameterizedTest
  @EnumSource
  void aNewerSchemaIsRefusedUntouched(Store store) throws Exception {
    try (var place = store.create(directory)) {
      place.execute("CREATE TABLE weir_schema (version INTEGER PRIMARY KEY)");
      place.execute("INSERT INTO weir_schema VALUES (2)");
      Path file = directory.resolve("queue.db");
      byte[] before = store == Store.SQLITE ? Files.readAllBytes(file) : null;
      assertThatThrownBy(() -> place.queue().open("p", TIMEOUT))
          .isInstanceOf(DurableQueueException.class)
          .hasMessageContaining("schema version 2");
      assertThatThrownBy(() -> place.number("SELECT COUNT(*) FROM weir_producers"))
          .isInstanceOf(SQLException.class);
      if (before != null) {
        assertThat(file).hasBinaryContent(before);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void aCodecThatFailsChangesNothing(Store store) throws Exception {
    try (var place = store.create(directory)) {
      store(place.queue(), "p", "good");
      assertThatThrownBy(() -> store(place.queue(), "p", "lone \ud800"))
          .isInstanceOf(DurableQueueException.class)
          .hasMessageContaining("cannot encode message 2 of producer 'p'");
      assertThat(stateOf(place.queue(), "p").currentSeqNr()).isEqualTo(2);
      String malformed = store == Store.SQLITE ? "x'ff'" : "'\\xff'";
      place.execute("UPDATE weir_messages SET payload = " + malformed);
      long epoch = place.number("SELECT epoch FROM weir_producers");
      assertThatThrownBy(() -> place.queue().open("p", TIMEOUT))
          .hasMessageContaining("cannot decode message 1 of producer 'p'");
      assertThat(place.number("SELECT epoch FROM weir_producers")).isEqualTo(epoch);
    }
  }

  @ParameterizedTest
  @EnumSource
  void aDatabaseThatDoesNotAnswerTimesOut(Store store) throws Exception {
    try (var place = store.create(directory)) {
      store(place.queue(), "p", "a");
      try (Connection other = DriverManager.getConnection(place.url());
          Statement lock = other.createStatement()) {
        other.setAutoCommit(false);
        lock.execute("UPDATE weir_producers SET epoch = epoch");
        assertThatThrownBy(() -> place.queue().open("p", Duration.ofMillis(100)))
            .isInstanceOf(SQLException.class);
      }
      assertThat(stateOf(place.queue(), "p").unconfirmed()).hasSize(1);
    }
  }

  @Test
  void aServerThatTakesTheConnectionAndSaysNothingTimesOut() throws Exception {
    try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      String url = "jdbc:postgresql://127.0.0.1:" + silent.getLocalPort() + "/db?sslmode=disable";
      var queue = JdbcDurableQueue.create(url, Codec.utf8());

      assertThatThrownBy(() -> queue.open("p", Duration.ofMillis(100)))
          .hasRootCauseInstanceOf(SocketTimeoutException.class);
    }
  }

  @Test
  void aFileNameIsTakenAsItIs() throws Exception {
    Path file = directory.resolve("my queue?mode=ro&a#1%20.db");
    store(JdbcDurableQueue.sqlite(file, Codec.utf8()), "p", "a");
    assertThat(file).isNotEmptyFile();
  }

  /** The file must never be written anew: it stands for those that users have. */
  @Test
  void theFixtureOfVersion1Opens() throws Exception {
    Path file = directory.resolve("old.db");
    try (InputStream fixture = getClass().getResourceAsStream("/durable-queue-v1.db")) {
      Files.copy(fixture, file);
    }
    var queue = JdbcDurableQueue.sqlite(file, Codec.utf8());
    store(queue, "orders", "new");
    assertThat(stateOf(queue, "orders").unconfirmed())
        .containsExactly(
            new MessageSent<>(2, "zwölf"), new MessageSent<>(4, ""), new MessageSent<>(5, "new"));
    assertThat(stateOf(queue, "drained")).isEqualTo(new State<>(2, List.of()));
  }
}
