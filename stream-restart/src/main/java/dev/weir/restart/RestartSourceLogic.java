package dev.weir.restart;

import dev.weir.function.Creator;
import dev.weir.graph.Outlet;
import dev.weir.graph.SourceShape;
import dev.weir.stage.InHandler;
import dev.weir.stage.OutHandler;
import dev.weir.stream.Source;
import org.jspecify.annotations.Nullable;

/** Restarts a source. */
final class RestartSourceLogic<T, M> extends RestartLogic<Source<T, M>, M> implements OutHandler {
  private final Outlet<T> out;
  private final boolean onlyOnFailures;
  private @Nullable SubSinkInlet<T> attempt;

  RestartSourceLogic(
      SourceShape<T> shape,
      RestartSettings settings,
      boolean onlyOnFailures,
      Creator<Source<T, M>> factory) {
    super(shape, settings, factory);
    this.out = shape.out();
    this.onlyOnFailures = onlyOnFailures;
    setHandler(out, this);
  }

  @Override
  M open(Source<T, M> source) {
    SubSinkInlet<T> next = new SubSinkInlet<>("wrapped.out");
    attempt = next;
    next.setHandler(
        new InHandler() {
          @Override
          public void onPush() {
            push(out, next.grab());
          }

          @Override
          public void onUpstreamFinish() {
            if (onlyOnFailures) {
              completeStage();
            } else {
              restartOrGiveUp(null, now());
            }
          }

          @Override
          public void onUpstreamFailure(Throwable cause) {
            restartOrGiveUp(cause, now());
          }
        });
    if (isAvailable(out)) {
      next.pull();
    }
    return source.to(next.sink()).run(subFusingMaterializer());
  }

  @Override
  public void onPull() {
    if (attempt != null) {
      attempt.pull();
    }
  }

  @Override
  void close(Throwable cause) {
    if (attempt != null) {
      attempt.cancel(cause);
      attempt = null;
    }
  }

  @Override
  void stopGracefully() {
    completeStage();
  }

  @Override
  void discardHeld() {}
}
