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
  private Wire() {}

  /** One producer controller's dealings with one consumer controller. Compared by identity. */
  static final class Session {
    private static final AtomicLong NUMBERS = new AtomicLong();

    /** Tells the later of two sessions, also across a producer controller's restart. */
    final long number = NUMBERS.incrementAndGet();

    final ActorRef<Object> producer;
    final String producerId;
    final boolean durable;

    /** Durable, or work pulling: nothing may be skipped, and each confirmation goes at once. */
    final boolean strict;

    /**
     * Ends when the producer controller is restarted. Like a watch it needs no message, since no
     * one would be left to repeat one that a relay lost.
     */
    final Watchers forgotten = new Watchers();

    Session(ActorRef<Object> producer, String producerId, boolean durable, boolean strict) {
      this.producer = producer;
      this.producerId = producerId;
      this.durable = durable;
      this.strict = strict;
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
   */
  record Sequenced<A>(Session session, long position, Parcel<A> parcel, boolean kept)
      implements ConsumerController.Command<A>, PrivateMessage {
    @Override
    public @Nullable Object cargo() {
      return kept ? null : parcel.message();
    }
  }

  /** Ends a session, whose unconfirmed messages go to another consumer. */
  record Close<A>(Session session) implements ConsumerController.Command<A>, PrivateMessage {}

  /** What a consumer controller tells itself when a session is {@link Session#forgotten}. */
  record Forgotten(Session session) implements PrivateMessage {}

  /**
   * The consumer's state. It has room for a window beyond {@code settled}.
   *
   * @param settled everything up to this position is confirmed or was skipped
   * @param confirmedSeqNr the sequence number that was confirmed last, or 0
   * @param missingFrom with {@code missingTo}, the positions to send again; the range may be empty
   */
  record Request<A>(
      Session session,
      ConsumerController.Settings settings,
      long settled,
      long confirmedSeqNr,
      long missingFrom,
      long missingTo)
      implements ProducerController.Command<A>,
          WorkPullingProducerController.Command<A>,
          PrivateMessage {}
}
