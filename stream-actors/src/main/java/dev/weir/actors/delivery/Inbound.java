package dev.weir.actors.delivery;

import dev.weir.runtime.ActorRef;
import dev.weir.runtime.Cancellable;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The consumer's end of a session: puts its messages in order, drops doubles, and asks for what is
 * missing. Only the consumer controller may call.
 */
final class Inbound<A> {
  /** A message whose turn in its session has come. */
  record Arrival<A>(Inbound<A> from, Wire.Sequenced<A> message) {}

  final Wire.Session session;
  private final boolean resends;
  private final ActorRef<Object> replyTo;
  private final ConsumerController.Settings settings;
  private final Deque<Arrival<A>> inOrder;

  /** By position, those that came after a gap. All are inside the window. */
  private final Map<Long, Wire.Sequenced<A>> early = new HashMap<>();

  private long expected = 1;
  private long highestSeen;
  private long settled;
  private long reported;
  private long confirmedSeqNr;
  private int unconfirmed;
  private boolean closed;
  @Nullable Cancellable restartWatch;

  /** {@code inOrder} is shared by all of a controller's sessions. */
  Inbound(
      Wire.Session session,
      ActorRef<Object> replyTo,
      ConsumerController.Settings settings,
      Deque<Arrival<A>> inOrder) {
    this.session = session;
    this.resends = session.resendsTo(settings);
    this.replyTo = replyTo;
    this.settings = settings;
    this.inOrder = inOrder;
  }

  void onOffer(Wire.Offer<?> offer) {
    if (offer.first() > expected) {
      expected = offer.first();
      early.keySet().removeIf(position -> position < offer.first());
      acceptEarly();
    }
    if (unconfirmed == 0) {
      settled = expected - 1;
    }
    highestSeen = Math.max(highestSeen, offer.last());
    request(expected, resends ? offer.last() : 0);
  }

  void onMessage(Wire.Sequenced<A> message) {
    long position = message.position();
    if (position < expected || (resends && position > settled + settings.flowControlWindow())) {
      return;
    }
    if (position == expected || !resends) {
      accept(message);
      acceptEarly();
    } else {
      early.put(position, message);
      if (position > highestSeen + 1) {
        request(highestSeen + 1, position - 1);
      }
    }
    highestSeen = Math.max(highestSeen, position);
  }

  private void accept(Wire.Sequenced<A> message) {
    expected = message.position() + 1;
    unconfirmed++;
    inOrder.addLast(new Arrival<>(this, message));
  }

  private void acceptEarly() {
    while (!early.isEmpty() && early.containsKey(expected)) {
      accept(Objects.requireNonNull(early.remove(expected)));
    }
  }

  /** Confirmations go in bulk while the consumer is busy, unless somebody waits for this one. */
  void onConfirmed(Wire.Sequenced<A> message) {
    settled = --unconfirmed == 0 ? expected - 1 : message.position();
    confirmedSeqNr = message.parcel().seqNr();
    if (unconfirmed == 0
        || session.strict()
        || message.awaited()
        || settled - reported >= settings.flowControlWindow() / 2) {
      report();
    }
  }

  void report() {
    if (settled > reported) {
      request(1, 0);
    }
  }

  private void request(long missingFrom, long missingTo) {
    reported = settled;
    if (!closed) {
      replyTo.tell(
          new Wire.Request<A>(
              session.id(), settings, settled, confirmedSeqNr, missingFrom, missingTo));
    }
  }

  void passOn(Wire.Refused<?> refused) {
    replyTo.tell(refused);
  }

  /**
   * The producer controller has stopped or is out of reach. What a durable one has sent comes again
   * either way, from it or from its successor, and so is taken back.
   */
  void suspend() {
    early.clear();
    if (session.durable()) {
      for (Iterator<Arrival<A>> all = inOrder.iterator(); all.hasNext(); ) {
        Arrival<A> arrival = all.next();
        if (arrival.from == this) {
          all.remove();
          unconfirmed--;
          expected = Math.min(expected, arrival.message.position());
        }
      }
    }
    highestSeen = expected - 1;
  }

  void unwatch() {
    if (restartWatch != null) {
      restartWatch.cancel();
    }
  }

  /** Drops what waits if it will come again, here or elsewhere; otherwise this is its last copy. */
  void close(boolean handedOn) {
    closed = true;
    unwatch();
    if (session.durable() || (handedOn && resends)) {
      inOrder.removeIf(arrival -> arrival.from == this);
    }
  }
}
