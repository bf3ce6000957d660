package dev.weir.actors.stream;

import dev.weir.NotUsed;
import dev.weir.actors.AskPattern;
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
   * <b>Fails</b> as {@link #watch} does, and on a timeout. <b>Supervision</b> and <b>discards</b>
   * are those of {@code mapAsync}: on resume, an element without an answer is skipped.
   */
  public static <I, Q, A> Flow<I, A, NotUsed> ask(
      int parallelism,
      ActorRef<Q> ref,
      Duration timeout,
      Function2<? super I, ? super ActorRef<A>, ? extends Q> makeMessage) {
    Check.atLeast(1, parallelism, "parallelism");
    Check.positive(timeout, "timeout");
    Check.notNull(makeMessage, "makeMessage");
    return Flow.<I, A, NotUsed>fromMaterializer(
            (materializer, attributes) ->
                Flow.<I>create()
                    .<A>mapAsync(
                        parallelism,
                        element ->
                            AskPattern.<Q, A>ask(
                                ref,
                                replyTo -> makeMessage.apply(element, replyTo),
                                timeout,
                                materializer.scheduler())))
        .via(ActorFlow.<A>watch(ref))
        .mapMaterializedValue(future -> NotUsed.getInstance());
  }

  /**
   * Passes elements on, one for one and without a buffer, and <b>fails</b> with a {@link
   * WatchedActorTerminatedException} as soon as the actor has stopped.
   */
  public static <T> Flow<T, T, NotUsed> watch(ActorRef<?> ref) {
    return Flow.fromGraph(new WatchFlow<T>(Check.notNull(ref, "ref")));
  }
}
