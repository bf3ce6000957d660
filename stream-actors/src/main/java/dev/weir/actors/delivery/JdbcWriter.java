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

  private List<MessageSent<A>> claim(Connection connection) throws SQLException {
    try (PreparedStatement claim = forProducer(connection, CLAIM)) {
      claim.executeUpdate();
    }
    try (PreparedStatement read = forProducer(connection, READ_PRODUCER);
        ResultSet row = read.executeQuery()) {
      row.next();
      epoch = row.getLong(1);
      nextSeqNr = row.getLong(2);
    }
    List<MessageSent<A>> messages = new ArrayList<>();
    try (PreparedStatement read = forProducer(connection, READ_MESSAGES);
        ResultSet rows = read.executeQuery()) {
      while (rows.next()) {
        long seqNr = rows.getLong(1);
        byte[] payload = rows.getBytes(2);
        messages.add(new MessageSent<>(seqNr, code("decode", seqNr, () -> codec.decode(payload))));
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
    nextSeqNr =
        database.transact(
            connection -> {
              advance(connection, next);
              delete(connection, confirmed); // First, as it may make room.
              insert(connection, sent);
              return next;
            });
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

  private void delete(Connection connection, List<Long> confirmed) throws SQLException {
    try (PreparedStatement delete = connection.prepareStatement(DELETE)) {
      for (long seqNr : confirmed) {
        delete.setString(1, producerId);
        delete.setLong(2, seqNr);
        delete.addBatch();
      }
      delete.executeBatch();
    }
  }

  private void insert(Connection connection, List<MessageSent<A>> sent) throws SQLException {
    try (PreparedStatement insert = connection.prepareStatement(INSERT)) {
      for (MessageSent<A> each : sent) {
        insert.setString(1, producerId);
        insert.setLong(2, each.seqNr());
        insert.setBytes(3, code("encode", each.seqNr(), () -> codec.encode(each.message())));
        insert.addBatch();
      }
      insert.executeBatch();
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
