package dev.weir.actors.stream;

import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.actors.AskPattern;
import dev.weir.actors.StatusReply;
import dev.weir.actors.internal.Check;
import dev.weir.function.Function2;
import dev.weir.runtime.ActorRef;
import dev.weir.stream.Flow;
import java.time.Duration;

/** Flows that depend on an actor. */
public final class ActorFlow {
  private ActorFlow() {}

  /** As {@link #ask(int, ActorRef, Duration, Function2)}, two at a time. */
  public static <I, Q, A> Flow<I, A, NotUsed> ask(
      ActorRef<Q> ref,
      Duration timeout,
      Function2<? super I, ? super ActorRef<A>, ? extends Q> makeMessage) {
    return ask(2, ref, timeout, makeMessage);
  }

  /**
   * {@linkplain AskPattern#ask Asks} the actor about each element.
   *
   * <p><b>Emits</b> the answers in the order of the elements. <b>Backpressures</b> while {@code
   * parallelism} questions are open. <b>Completes</b> after upstream and the last answer.
   * <b>Supervision</b> and <b>discards</b> are those of {@code mapAsync}: on resume, an element
   * whose question times out is skipped.
   *
   * <p>If the actor stops, the answers that it gave are emitted first. Then the flow <b>fails</b>
   * with a {@link WatchedActorTerminatedException}, under any decider, unless upstream has nothing
   * more to ask: it has 50 ms to complete.
   */
  public static <I, Q, A> Flow<I, A, NotUsed> ask(
      int parallelism,
      ActorRef<Q> ref,
      Duration timeout,
      Function2<? super I, ? super ActorRef<A>, ? extends Q> makeMessage) {
    check(timeout, makeMessage);
    return Asking.<I, A>flow(
        parallelism,
        ref,
        (element, clock) ->
            AskPattern.<Q, A>ask(
                ref, replyTo -> makeMessage.apply(element, replyTo), timeout, clock));
  }

  /** As {@link #askWithStatus(int, ActorRef, Duration, Function2)}, two at a time. */
  public static <I, Q, A> Flow<I, A, NotUsed> askWithStatus(
      ActorRef<Q> ref,
      Duration timeout,
      Function2<? super I, ? super ActorRef<StatusReply<A>>, ? extends Q> makeMessage) {
    return askWithStatus(2, ref, timeout, makeMessage);
  }

  /**
   * As {@link #ask(int, ActorRef, Duration, Function2)}, but emits each reply's value. An error
   * fails the stream in its turn, or is skipped on resume.
   */
  public static <I, Q, A> Flow<I, A, NotUsed> askWithStatus(
      int parallelism,
      ActorRef<Q> ref,
      Duration timeout,
      Function2<? super I, ? super ActorRef<StatusReply<A>>, ? extends Q> makeMessage) {
    return ActorFlow.<I, Q, StatusReply<A>>ask(parallelism, ref, timeout, makeMessage)
        .map(ActorFlow::valueOf);
  }

  /** As {@link #askWithContext(int, ActorRef, Duration, Function2)}, two at a time. */
  public static <I, Q, A, C> Flow<Pair<I, C>, Pair<A, C>, NotUsed> askWithContext(
      ActorRef<Q> ref,
      Duration timeout,
      Function2<? super I, ? super ActorRef<A>, ? extends Q> makeMessage) {
    return askWithContext(2, ref, timeout, makeMessage);
  }

  /** As {@link #ask(int, ActorRef, Duration, Function2)}. Each answer has its element's context. */
  public static <I, Q, A, C> Flow<Pair<I, C>, Pair<A, C>, NotUsed> askWithContext(
      int parallelism,
      ActorRef<Q> ref,
      Duration timeout,
      Function2<? super I, ? super ActorRef<A>, ? extends Q> makeMessage) {
    check(timeout, makeMessage);
    return Asking.<Pair<I, C>, Pair<A, C>>flow(
        parallelism,
        ref,
        (pair, clock) ->
            AskPattern.<Q, A>ask(
                    ref, replyTo -> makeMessage.apply(pair.first(), replyTo), timeout, clock)
                .thenApply(answer -> Pair.create(answer, pair.second())));
  }

  /**
   * Both {@link #askWithStatus(ActorRef, Duration, Function2) askWithStatus} and {@link
   * #askWithContext(ActorRef, Duration, Function2) askWithContext}.
   */
  public static <I, Q, A, C> Flow<Pair<I, C>, Pair<A, C>, NotUsed> askWithStatusAndContext(
      ActorRef<Q> ref,
      Duration timeout,
      Function2<? super I, ? super ActorRef<StatusReply<A>>, ? extends Q> makeMessage) {
    return ActorFlow.<I, Q, StatusReply<A>, C>askWithContext(ref, timeout, makeMessage)
        .map(pair -> Pair.create(valueOf(pair.first()), pair.second()));
  }

  private static void check(Duration timeout, Object makeMessage) {
    Check.positive(timeout, "timeout");
    Check.notNull(makeMessage, "makeMessage");
  }

  private static <A> A valueOf(StatusReply<A> reply) throws Exception {
    if (reply.isError() && reply.getError() instanceof Exception error) {
      throw error;
    }
    return reply.getValue();
  }

  /**
   * Passes elements on, one for one and without a buffer, and <b>fails</b> with a {@link
   * WatchedActorTerminatedException} as soon as the actor has stopped.
   */
  public static <T> Flow<T, T, NotUsed> watch(ActorRef<?> ref) {
    return Flow.fromGraph(new WatchFlow<T>(Check.notNull(ref, "ref")));
  }
}
