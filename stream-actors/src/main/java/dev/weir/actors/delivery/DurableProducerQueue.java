package dev.weir.actors.delivery;

import dev.weir.actors.internal.Check;
import java.time.Duration;
import java.util.List;

/**
 * Where a producer controller keeps unconfirmed messages, so that they outlive its JVM. {@link
 * JdbcDurableQueue} is one.
 *
 * <p>Methods may block: they are called on the blocking dispatcher, one at a time for each writer.
 * A {@link DurableQueueException} fails the controller at once; after any other exception the call
 * is tried again.
 */
public interface DurableProducerQueue<A> {
  /**
   * Becomes the only writer for this id: from now on every earlier one's commit must fail.
   *
   * @param timeout how long this call and the writer's should wait for the store
   */
  Writer<A> open(String producerId, Duration timeout) throws Exception;

  /** One producer's access to its messages. */
  interface Writer<A> {
    /** What was stored when the writer was opened. Called until it has returned once. */
    State<A> state();

    /**
     * Adds {@code sent}, which is in order, and deletes the messages numbered {@code confirmed}:
     * all or nothing, and for good once it returns. A commit that threw may have taken effect, and
     * the next one includes it again.
     */
    void commit(List<MessageSent<A>> sent, List<Long> confirmed) throws Exception;

    /** Releases what the writer holds. The stored messages stay. */
    void close() throws Exception;
  }

  /** A message with its sequence number. */
  record MessageSent<A>(long seqNr, A message) {
    /** Refuses a null message. */
    public MessageSent {
      Check.notNull(message, "message");
    }
  }

  /**
   * What a producer has stored.
   *
   * @param currentSeqNr one more than the highest number ever stored, so at first 1
   * @param unconfirmed in order
   */
  record State<A>(long currentSeqNr, List<MessageSent<A>> unconfirmed) {
    /** Copies the list. Its numbers must be positive, rising and below {@code currentSeqNr}. */
    public State {
      unconfirmed = List.copyOf(Check.notNull(unconfirmed, "unconfirmed"));
      long last = 0;
      for (MessageSent<A> each : unconfirmed) {
        if (each.seqNr() <= last) {
          throw new IllegalArgumentException(
              "unconfirmed must have positive, rising numbers, but has "
                  + each.seqNr()
                  + " where more than "
                  + last
                  + " is due");
        }
        last = each.seqNr();
      }
      if (currentSeqNr <= last) {
        throw new IllegalArgumentException(
            "currentSeqNr must be at least " + (last + 1) + ", but is " + currentSeqNr);
      }
    }
  }
}
