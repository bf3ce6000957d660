package dev.weir.restart;

import dev.weir.Pair;
import dev.weir.function.Function2;
import dev.weir.runtime.Backoff;
import dev.weir.stream.BidiFlow;
import dev.weir.stream.Flow;
import dev.weir.stream.FlowWithContext;
import dev.weir.stream.Keep;
import java.time.Duration;
import java.util.Optional;

/** Flows that send an element through a wrapped flow again when they do not like its answer. */
public final class RetryFlow {
  private RetryFlow() {}

  /**
   * Sends one element at a time through {@code flow}, which is materialized once, and shows {@code
   * decideRetry} the element and its answer. If that returns an element, it is sent after the delay
   * of a {@link Backoff}, and the answer is left out. A failure of {@code flow} is not retried: it
   * fails the stream.
   *
   * <p>{@code flow} must answer each input with one output. If it emits too much, completes while
   * it owes an answer, or asks for more input and stays silent for a minute, the stream fails with
   * an {@link IllegalStateException}.
   *
   * <p><b>Emits</b> an answer that calls for no retry, or that of the last retry allowed.
   * <b>Backpressures</b> until then. <b>Completes</b> when upstream has and the last answer is out,
   * or when {@code flow} does. <b>Cancels</b> with downstream. It buffers one element, which it
   * <b>discards</b> if it stops before sending it. <b>Supervision</b> applies to {@code
   * decideRetry}: the answer that it threw on is discarded.
   *
   * @param maxRetries for each element; negative for no limit
   */
  public static <In, Out, Mat> Flow<In, Out, Mat> withBackoff(
      Duration minBackoff,
      Duration maxBackoff,
      double randomFactor,
      int maxRetries,
      Flow<In, Out, Mat> flow,
      Function2<? super In, ? super Out, ? extends Optional<? extends In>> decideRetry) {
    return withBackoff(
        minBackoff,
        maxBackoff,
        randomFactor,
        maxRetries,
        RestartSettings.DEFAULT_ANSWER_TIMEOUT,
        flow,
        decideRetry);
  }

  /**
   * As {@link #withBackoff(Duration, Duration, double, int, Flow, Function2)}, with {@code
   * answerTimeout} in place of the minute.
   */
  public static <In, Out, Mat> Flow<In, Out, Mat> withBackoff(
      Duration minBackoff,
      Duration maxBackoff,
      double randomFactor,
      int maxRetries,
      Duration answerTimeout,
      Flow<In, Out, Mat> flow,
      Function2<? super In, ? super Out, ? extends Optional<? extends In>> decideRetry) {
    Backoff backoff = new Backoff(minBackoff, maxBackoff, randomFactor);
    Checks.positive(answerTimeout, "answerTimeout");
    Checks.notNull(flow, "flow");
    Checks.notNull(decideRetry, "decideRetry");
    return BidiFlow.fromGraph(
            new RetryStage<In, Out>(backoff, maxRetries, answerTimeout, decideRetry))
        .join(flow, Keep.right());
  }

  /**
   * As {@link #withBackoff(Duration, Duration, double, int, Flow, Function2)}, for elements with a
   * context. {@code decideRetry} sees both contexts, and gives that of the retry.
   */
  public static <In, InCtx, Out, OutCtx, Mat>
      FlowWithContext<In, InCtx, Out, OutCtx, Mat> withBackoffAndContext(
          Duration minBackoff,
          Duration maxBackoff,
          double randomFactor,
          int maxRetries,
          FlowWithContext<In, InCtx, Out, OutCtx, Mat> flow,
          Function2<? super Pair<In, InCtx>, ? super Pair<Out, OutCtx>, Optional<Pair<In, InCtx>>>
              decideRetry) {
    return FlowWithContext.fromPairs(
        withBackoff(
            minBackoff,
            maxBackoff,
            randomFactor,
            maxRetries,
            Checks.notNull(flow, "flow").asFlow(),
            decideRetry));
  }
}
