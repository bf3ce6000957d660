package dev.weir.restart;

import dev.weir.function.Creator;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Outlet;
import dev.weir.stage.OutHandler;
import dev.weir.stream.Flow;
import org.jspecify.annotations.Nullable;

/** Restarts a flow, and leaves what was inside it to the discard hook. */
final class RestartFlowLogic<I, O, M> extends RestartLogic<Flow<I, O, M>, M>
    implements FlowAttempt.Owner<O>, OutHandler {
  private final Outlet<O> out;
  private final boolean onlyOnFailures;
  private final Feed<I> feed;
  private @Nullable FlowAttempt<I, O> attempt;

  RestartFlowLogic(
      FlowShape<I, O> shape,
      RestartSettings settings,
      boolean onlyOnFailures,
      Creator<Flow<I, O, M>> factory) {
    super(shape, settings, factory);
    this.out = shape.out();
    this.onlyOnFailures = onlyOnFailures;
    this.feed = new Feed<>(this, shape.in(), () -> {});
    setHandler(out, this);
  }

  @Override
  M open(Flow<I, O, M> flow) {
    FlowAttempt<I, O> next = new FlowAttempt<>(this, this);
    attempt = next;
    feed.attach(next.inputs);
    if (isAvailable(out)) {
      next.pull();
    }
    return next.run(flow);
  }

  @Override
  public void onPull() {
    if (attempt != null) {
      attempt.pull();
    }
  }

  @Override
  public void onInputWanted() {
    feed.advance();
  }

  @Override
  public void onOutput(O output) {
    push(out, output);
  }

  @Override
  public void onEnd(@Nullable Throwable failure, long endedAt) {
    if (feed.hasFailed() || (failure == null && onlyOnFailures)) {
      finish(failure);
    } else if (feed.isExhausted()) {
      finishWithLastAttempt(failure);
    } else {
      restartOrGiveUp(failure, endedAt);
    }
  }

  @Override
  void onInputFailed(Throwable cause) {
    if (attempt != null) {
      attempt.stopUnfedParts(cause);
    }
  }

  @Override
  void close(Throwable cause) {
    feed.detach();
    if (attempt != null) {
      attempt.close(cause);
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
