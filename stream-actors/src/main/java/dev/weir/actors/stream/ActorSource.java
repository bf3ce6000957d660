package dev.weir.actors.stream;

import dev.weir.BufferOverflowException;
import dev.weir.OverflowStrategy;
import dev.weir.actors.internal.Check;
import dev.weir.function.Function;
import dev.weir.function.Predicate;
import dev.weir.runtime.ActorRef;
import dev.weir.runtime.PoisonPill;
import dev.weir.stream.Source;
import java.util.Optional;

/**
 * Sources that are fed through an {@link ActorRef}. The ref ends with the stream, can be watched,
 * and ignores {@link PoisonPill}. Messages wait for the stage's turn in its unbounded queue of
 * callbacks. Every message that is not emitted, and does not end the stream, is discarded.
 * Supervision does not apply: a matcher that throws fails the stream.
 */
public final class ActorSource {
  private ActorSource() {}

  /**
   * A source without backpressure.
   *
   * <p><b>Emits</b> each message when there is demand, and buffers {@code bufferSize} until then;
   * with 0, a message that finds no demand overflows. <b>Completes</b>, after the buffer is empty,
   * on a message that {@code completionMatcher} accepts. <b>Fails</b> at once on one for which
   * {@code failureMatcher} gives a cause.
   *
   * @param overflowStrategy any but backpressure, as a sender cannot be made to wait
   */
  public static <T> Source<T, ActorRef<T>> actorRef(
      Predicate<? super T> completionMatcher,
      Function<? super T, ? extends Optional<? extends Throwable>> failureMatcher,
      int bufferSize,
      OverflowStrategy overflowStrategy) {
    Check.notNull(completionMatcher, "completionMatcher");
    if (Check.notNull(overflowStrategy, "overflowStrategy") == OverflowStrategy.backpressure()) {
      throw new IllegalArgumentException(
          "overflowStrategy cannot be backpressure; use ActorSource.actorRefWithBackpressure");
    }
    return Source.fromGraph(
        new RefSource<T>(
            message ->
                completionMatcher.test(message)
                    ? Optional.of(CompletionStrategy.DRAINING)
                    : Optional.empty(),
            Check.notNull(failureMatcher, "failureMatcher"),
            Check.atLeast(0, bufferSize, "bufferSize"),
            overflowStrategy,
            null));
  }

  /**
   * A source that takes one element at a time.
   *
   * <p><b>Emits</b> the element when there is demand, and then tells {@code ackTo} that the next
   * may come. <b>Completes</b> and <b>fails</b> as the matchers say, and fails with a {@link
   * BufferOverflowException} if an element comes while another waits.
   */
  public static <T, A> Source<T, ActorRef<T>> actorRefWithBackpressure(
      ActorRef<A> ackTo,
      A ackMessage,
      Function<? super T, Optional<CompletionStrategy>> completionMatcher,
      Function<? super T, ? extends Optional<? extends Throwable>> failureMatcher) {
    Check.notNull(ackTo, "ackTo");
    Check.notNull(ackMessage, "ackMessage");
    return Source.fromGraph(
        new RefSource<T>(
            Check.notNull(completionMatcher, "completionMatcher"),
            Check.notNull(failureMatcher, "failureMatcher"),
            1,
            OverflowStrategy.fail(),
            () -> ackTo.tell(ackMessage)));
  }
}
