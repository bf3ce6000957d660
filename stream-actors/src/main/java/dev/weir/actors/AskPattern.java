package dev.weir.actors;

import dev.weir.AbruptTerminationException;
import dev.weir.actors.internal.Check;
import dev.weir.function.Function;
import dev.weir.function.Function2;
import dev.weir.runtime.ActorRef;
import dev.weir.runtime.Scheduler;
import dev.weir.runtime.Watchers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Joins actors and futures. */
public final class AskPattern {
  private AskPattern() {}

  /**
   * Sends the request that {@code createRequest} makes around a one-time ref, and completes with
   * the first message to that ref, which is also the request's sender. Later ones are dead letters.
   *
   * <p>The result fails with a {@link TimeoutException} after {@code timeout}, or at once if the
   * target stops without getting the request; with an {@link AbruptTerminationException} when the
   * target's system has ended; or with what the function throws. Its callbacks run on the thread of
   * the actor or the timer, so they must not block.
   */
  public static <Q, A> CompletionStage<A> ask(
      ActorRef<Q> target,
      Function<? super ActorRef<A>, ? extends Q> createRequest,
      Duration timeout,
      Scheduler scheduler) {
    return AskPattern.<Q, A>ask(target, createRequest, timeout, scheduler, answer -> {});
  }

  /**
   * {@code subscribe} runs before the request is sent, so its callbacks precede the target's end.
   */
  static <Q, A> CompletionStage<A> ask(
      ActorRef<Q> target,
      Function<? super ActorRef<A>, ? extends Q> createRequest,
      Duration timeout,
      Scheduler scheduler,
      Consumer<CompletionStage<A>> subscribe) {
    Home home = Home.of(Check.notNull(target, "target"));
    Check.notNull(createRequest, "createRequest");
    Check.notNull(scheduler, "scheduler");
    Duration limit = Check.positive(timeout, "timeout");
    ReplyRef<A> replyTo = new ReplyRef<>(home, target, new Watchers());
    subscribe.accept(replyTo.answer);
    Q request;
    try {
      request = Check.notNull(createRequest.apply(replyTo), "The result of createRequest");
    } catch (Exception failure) {
      replyTo.answer.completeExceptionally(failure);
      return replyTo.answer;
    }
    replyTo.expect(target, request, limit, scheduler);
    target.tell(request, replyTo);
    return replyTo.answer;
  }

  /** As {@link #ask}, but completes with the reply's value, or fails with its error. */
  public static <Q, A> CompletionStage<A> askWithStatus(
      ActorRef<Q> target,
      Function<? super ActorRef<StatusReply<A>>, ? extends Q> createRequest,
      Duration timeout,
      Scheduler scheduler) {
    List<CompletableFuture<A>> value = new ArrayList<>(1);
    AskPattern.<Q, StatusReply<A>>ask(
        target,
        createRequest,
        timeout,
        scheduler,
        reply -> {
          value.add(reply.toCompletableFuture().newIncompleteFuture()); // So a snapshot follows it.
          StatusReply.unpack(reply, value.get(0));
        });
    return value.get(0);
  }

  /**
   * Tells {@code target} the message that {@code toMessage} makes of the future's value or its
   * failure, of which the other is null. The function runs where the future completes, and what it
   * throws is logged.
   */
  @SuppressWarnings("NullAway") // It does not read the nullness of type arguments.
  public static <V extends @Nullable Object, T> void pipe(
      CompletionStage<V> future,
      ActorRef<T> target,
      Function2<? super @Nullable V, ? super @Nullable Throwable, ? extends T> toMessage) {
    Check.notNull(target, "target");
    Check.notNull(toMessage, "toMessage");
    Check.notNull(future, "future")
        .whenComplete(
            (value, thrown) -> {
              try {
                target.tell(toMessage.apply(value, unwrap(thrown)));
              } catch (Throwable failure) {
                Home.of(target)
                    .log
                    .error("A future's outcome could not be piped to " + target, failure);
              }
            });
  }

  static @Nullable Throwable unwrap(@Nullable Throwable thrown) {
    return thrown instanceof CompletionException && thrown.getCause() != null
        ? thrown.getCause()
        : thrown;
  }
}
