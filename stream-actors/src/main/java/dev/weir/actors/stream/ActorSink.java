package dev.weir.actors.stream;

import dev.weir.NotUsed;
import dev.weir.actors.internal.Check;
import dev.weir.function.Function;
import dev.weir.function.Function2;
import dev.weir.runtime.ActorRef;
import dev.weir.stream.Sink;

/**
 * Sinks that send to an actor. Each <b>cancels</b> when the actor stops. An element that has been
 * sent is the actor's, and a dead letter if that never handles it. Otherwise the actor gets exactly
 * one last message: for completion, or for any failure, an abrupt shutdown included. Supervision
 * does not apply: an adapter that throws fails the stream, and its element is discarded.
 */
public final class ActorSink {
  private ActorSink() {}

  /** Never <b>backpressures</b>, so a slow actor's mailbox grows or overflows. */
  public static <T> Sink<T, NotUsed> actorRef(
      ActorRef<T> ref,
      T onCompleteMessage,
      Function<? super Throwable, ? extends T> onFailureMessage) {
    return Sink.fromGraph(
        new RefSink<T, T, Object>(
            ref, (ackTo, element) -> element, null, onCompleteMessage, onFailureMessage));
  }

  /**
   * Sends the message of {@code onInitMessage}, then the elements, then the completion, and
   * <b>backpressures</b> after each of the first two kinds until {@code ackMessage} has come to the
   * ref that it was made with. Other answers are ignored. A failure does not wait.
   */
  public static <T, M, A> Sink<T, NotUsed> actorRefWithBackpressure(
      ActorRef<M> ref,
      Function2<? super ActorRef<A>, ? super T, ? extends M> messageAdapter,
      Function<? super ActorRef<A>, ? extends M> onInitMessage,
      A ackMessage,
      M onCompleteMessage,
      Function<? super Throwable, ? extends M> onFailureMessage) {
    RefSink.Handshake<M, A> handshake =
        new RefSink.Handshake<>(onInitMessage, Check.notNull(ackMessage, "ackMessage")::equals);
    return Sink.fromGraph(
        new RefSink<>(ref, messageAdapter, handshake, onCompleteMessage, onFailureMessage));
  }

  /** As the other overload, but any answer is an acknowledgement. */
  public static <T, M, A> Sink<T, NotUsed> actorRefWithBackpressure(
      ActorRef<M> ref,
      Function2<? super ActorRef<A>, ? super T, ? extends M> messageAdapter,
      Function<? super ActorRef<A>, ? extends M> onInitMessage,
      M onCompleteMessage,
      Function<? super Throwable, ? extends M> onFailureMessage) {
    RefSink.Handshake<M, A> handshake = new RefSink.Handshake<>(onInitMessage, answer -> true);
    return Sink.fromGraph(
        new RefSink<>(ref, messageAdapter, handshake, onCompleteMessage, onFailureMessage));
  }
}
