package dev.weir.restart;

import dev.weir.function.Creator;
import dev.weir.graph.SinkShape;
import dev.weir.stage.OutHandler;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import org.jspecify.annotations.Nullable;

/** Restarts a sink, whose only signal is its cancellation. The cause says whether it failed. */
final class RestartSinkLogic<T, M> extends RestartLogic<Sink<T, M>, M> implements OutHandler {
  private final boolean onlyOnFailures;
  private final Feed<T> feed;
  private @Nullable SubSourceOutlet<T> attempt;

  RestartSinkLogic(
      SinkShape<T> shape,
      RestartSettings settings,
      boolean onlyOnFailures,
      Creator<Sink<T, M>> factory) {
    super(shape, settings, factory);
    this.onlyOnFailures = onlyOnFailures;
    this.feed = new Feed<>(this, shape.in(), this::completeStage);
  }

  @Override
  M open(Sink<T, M> sink) {
    SubSourceOutlet<T> next = new SubSourceOutlet<>("wrapped.in");
    attempt = next;
    next.setHandler(this);
    feed.attach(next);
    return Source.fromGraph(next.source()).runWith(sink, subFusingMaterializer());
  }

  @Override
  public void onPull() {
    feed.advance();
  }

  @Override
  public void onDownstreamFinish(Throwable cause) {
    if (feed.isExhausted()) {
      finishWithLastAttempt(isFailure(cause) ? cause : null);
    } else if (isFailure(cause)) {
      restartOrGiveUp(cause, now());
    } else if (onlyOnFailures) {
      cancelStage(cause);
    } else {
      restartOrGiveUp(null, now());
    }
  }

  @Override
  void close(Throwable cause) {
    feed.detach();
    if (attempt != null) {
      attempt.fail(cause); // Still open only if the sink could not be materialized.
      attempt = null;
    }
  }

  @Override
  void stopGracefully() {
    feed.stop();
  }

  @Override
  void discardHeld() {
    feed.discardWaiting();
  }
}
