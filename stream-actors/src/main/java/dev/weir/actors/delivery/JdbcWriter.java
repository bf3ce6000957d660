package dev.weir.actors.delivery;

import dev.weir.actors.delivery.DurableProducerQueue.MessageSent;
import dev.weir.actors.internal.Check;
import dev.weir.function.Creator;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One producer's rows. Every transaction begins by writing the producer's row, which locks it: so a
 * commit comes wholly before a newer writer reads its state, or finds its epoch gone.
 */
final class JdbcWriter<A> implements DurableProducerQueue.Writer<A> {
  private static final String CLAIM =
      """
      INSERT INTO weir_producers (producer_id, epoch, next_seq_nr) VALUES (?, 1, 1)
      ON CONFLICT (producer_id) DO UPDATE SET epoch = weir_producers.epoch + 1
      """;
  private static final String READ_PRODUCER =
      "SELECT epoch, next_seq_nr FROM weir_producers WHERE producer_id = ?";
  private static final String READ_MESSAGES =
      "SELECT seq_nr, payload FROM weir_messages WHERE producer_id = ? ORDER BY seq_nr";
  private static final String ADVANCE =
      "UPDATE weir_producers SET next_seq_nr = ? WHERE producer_id = ? AND epoch = ?";
  private static final String INSERT =
      """
      INSERT INTO weir_messages (producer_id, seq_nr, payload) VALUES (?, ?, ?)
      ON CONFLICT (producer_id, seq_nr) DO NOTHING
      """;
  private static final String DELETE =
      "DELETE FROM weir_messages WHERE producer_id = ? AND seq_nr = ?";

  // The timeout is for each round trip, so none may grow with the backlog.
  private static final int ROWS_PER_FETCH = 16;
  private static final int BYTES_PER_BATCH = 256 * 1024;
  private static final int ROW_OVERHEAD = 256;

  /** A message to insert or, without a payload, to delete. */
  private static final class Row {
    final long seqNr;
    final byte @Nullable [] payload;

    Row(long seqNr, byte @Nullable [] payload) {
      this.seqNr = seqNr;
      this.payload = payload;
    }
  }

  private final Database database;
  private final String producerId;
  private final Codec<A> codec;
  private List<MessageSent<A>> loaded = List.of();
  private long epoch;
  private long nextSeqNr;

  private JdbcWriter(Database database, String producerId, Codec<A> codec) {
    this.database = database;
    this.producerId = producerId;
    this.codec = codec;
  }

  static <A> JdbcWriter<A> open(Database database, String producerId, Codec<A> codec)
      throws Exception {
    JdbcWriter<A> writer = new JdbcWriter<>(database, producerId, codec);
    writer.loaded = database.transact(writer::claim);
    return writer;
  }

  private List<MessageSent<A>> claim(Connection connection, Runnable progress) throws SQLException {
    try (PreparedStatement claim = forProducer(connection, CLAIM)) {
      claim.executeUpdate();
    }
    progress.run();
    try (PreparedStatement read = forProducer(connection, READ_PRODUCER);
        ResultSet row = read.executeQuery()) {
      row.next();
      epoch = row.getLong(1);
      nextSeqNr = row.getLong(2);
    }
    progress.run();
    List<MessageSent<A>> messages = new ArrayList<>();
    try (PreparedStatement read = forProducer(connection, READ_MESSAGES)) {
      read.setFetchSize(ROWS_PER_FETCH);
      try (ResultSet rows = read.executeQuery()) {
        while (rows.next()) {
          progress.run();
          long seqNr = rows.getLong(1);
          byte[] payload = rows.getBytes(2);
          messages.add(
              new MessageSent<>(seqNr, code("decode", seqNr, () -> codec.decode(payload))));
        }
      }
    }
    return messages;
  }

  private PreparedStatement forProducer(Connection connection, String sql) throws SQLException {
    PreparedStatement statement = connection.prepareStatement(sql);
    statement.setString(1, producerId);
    return statement;
  }

  @Override
  public DurableProducerQueue.State<A> state() {
    DurableProducerQueue.State<A> state = new DurableProducerQueue.State<>(nextSeqNr, loaded);
    loaded = List.of(); // Or they would be kept long after they were confirmed.
    return state;
  }

  @Override
  public void commit(List<MessageSent<A>> sent, List<Long> confirmed) throws Exception {
    long next = sent.isEmpty() ? nextSeqNr : sent.get(sent.size() - 1).seqNr() + 1;
    // First, so that no lock is held while the codec runs.
    List<Row> rows = sent.stream().map(this::encode).toList();
    nextSeqNr =
        database.transact(
            (connection, progress) -> {
              advance(connection, next);
              // Deleting may make room.
              write(
                  connection,
                  progress,
                  DELETE,
                  confirmed.stream().map(n -> new Row(n, null)).toList());
              write(connection, progress, INSERT, rows);
              return next;
            });
  }

  private Row encode(MessageSent<A> sent) {
    return new Row(sent.seqNr(), code("encode", sent.seqNr(), () -> codec.encode(sent.message())));
  }

  private void advance(Connection connection, long next) throws SQLException {
    try (PreparedStatement update = connection.prepareStatement(ADVANCE)) {
      update.setLong(1, next);
      update.setString(2, producerId);
      update.setLong(3, epoch);
      if (update.executeUpdate() == 0) {
        throw new DurableQueueException(
            "Another producer with the id '" + producerId + "' has taken over the durable queue",
            null);
      }
    }
  }

  private void write(Connection connection, Runnable progress, String sql, List<Row> rows)
      throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      for (int next = 0; next < rows.size(); ) {
        for (long bytes = 0; next < rows.size() && bytes < BYTES_PER_BATCH; ) {
          Row row = rows.get(next++);
          statement.setString(1, producerId);
          statement.setLong(2, row.seqNr);
          if (row.payload != null) {
            statement.setBytes(3, row.payload);
            bytes += row.payload.length;
          }
          statement.addBatch();
          bytes += ROW_OVERHEAD;
        }
        progress.run();
        statement.executeBatch();
      }
    }
  }

  private <R> R code(String verb, long seqNr, Creator<R> call) {
    try {
      return Check.notNull(call.create(), "The codec's result");
    } catch (Exception failure) {
      throw new DurableQueueException(
          "The codec cannot %s message %d of producer '%s': %s"
              .formatted(verb, seqNr, producerId, failure),
          failure);
    }
  }

  @Override
  public void close() throws SQLException {
    database.close();
  }
}
