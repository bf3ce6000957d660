package dev.weir.actors.delivery;

import dev.weir.actors.internal.PrivateMessage;
import dev.weir.runtime.ActorRef;
import dev.weir.runtime.Watchers;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * What passes between two controllers. Any of it may be lost, doubled or reordered: each message
 * states positions, never changes, and the producer's side repeats its {@link Offer} for as long as
 * something is unconfirmed. Positions count the messages of one session from 1.
 */
final class Wire {
  private static final AtomicLong NUMBERS = new AtomicLong();

  private Wire() {}

  /** Higher than any before in this JVM, so also than any of the same producer controller. */
  static long nextNumber() {
    return NUMBERS.incrementAndGet();
  }

  /**
   * Names a session on every node.
   *
   * @param number tells the later of one controller's sessions, also across its restart
   */
  record SessionId(ActorRef<Object> producer, long number) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other == this
          || (other instanceof SessionId id && number == id.number && producer.equals(id.producer));
    }

    /** Leaves out the ref, for speed. */
    @Override
    public int hashCode() {
      return Long.hashCode(number);
    }
  }

  /**
   * One producer controller's dealings with one consumer controller.
   *
   * @param run the same in all of a controller's sessions, until it is restarted
   * @param strict durable, or work pulling: nothing may be skipped, and each confirmation goes at
   *     once
   * @param forgotten ends when the producer controller is restarted. Like a watch it needs no
   *     message, since no one would be left to repeat one that a relay lost. On another node it
   *     never ends: there, the news is the restarted controller's next offer.
   */
  record Session(
      SessionId id,
      long run,
      String producerId,
      boolean durable,
      boolean strict,
      Watchers forgotten) {
    ActorRef<Object> producer() {
      return id.producer;
    }

    boolean resendsTo(ConsumerController.Settings consumer) {
      return strict || !consumer.onlyFlowControl();
    }
  }

  /**
   * Opens a session or asks for its state. Requests go to this message's sender, so that a relay
   * can carry both directions.
   *
   * @param first nothing before this will be sent again
   * @param last the last position that was sent
   */
  record Offer<A>(Session session, long first, long last)
      implements ConsumerController.Command<A>, PrivateMessage {}

  /**
   * Carries one message.
   *
   * @param kept whether the producer controller has a copy, and so answers for the message
   * @param awaited whether the producer waits to hear of the confirmation
   */
  record Sequenced<A>(
      SessionId session, long position, Parcel<A> parcel, boolean kept, boolean awaited)
      implements ConsumerController.Command<A>, PrivateMessage {
    @Override
    public @Nullable Object cargo() {
      return kept ? null : parcel.message();
    }

    @Override
    public void onRefused(String reason) {
      session.producer.tell(new Refused<>(session, parcel.seqNr(), reason));
    }
  }

  /**
   * Stands in for a message that cannot pass between two nodes, however often it is sent. It goes
   * to the producer controller, by way of the consumer's if only that node could tell.
   */
  record Refused<A>(SessionId session, long seqNr, String reason)
      implements ConsumerController.Command<A>,
          ProducerController.Command<A>,
          WorkPullingProducerController.Command<A>,
          PrivateMessage {}

  /**
   * Ends a session, whose unconfirmed messages go to another consumer. If it is lost, the consumer
   * handles those that it holds as well, unless a later session of the same run overtakes them.
   */
  record Close<A>(SessionId session) implements ConsumerController.Command<A>, PrivateMessage {}

  /** What a consumer controller tells itself when a session is {@link Session#forgotten}. */
  record Forgotten(SessionId session) implements PrivateMessage {}

  /**
   * The consumer's state. It has room for a window beyond {@code settled}.
   *
   * @param settled everything up to this position is confirmed or was skipped
   * @param confirmedSeqNr the sequence number that was confirmed last, or 0
   * @param missingFrom with {@code missingTo}, the positions to send again; the range may be empty
   */
  record Request<A>(
      SessionId session,
      ConsumerController.Settings settings,
      long settled,
      long confirmedSeqNr,
      long missingFrom,
      long missingTo)
      implements ProducerController.Command<A>,
          WorkPullingProducerController.Command<A>,
          PrivateMessage {}
}
