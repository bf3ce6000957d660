package dev.weir.restart;

import dev.weir.graph.Inlet;
import dev.weir.stage.GraphStageLogic.SubSourceOutlet;
import dev.weir.stage.InHandler;
import org.jspecify.annotations.Nullable;

/**
 * Passes a wrapper's input, and its end, to one attempt after another. It pulls only for an attempt
 * that has asked. If that is over when the element comes, the element waits for the next.
 */
final class Feed<T> implements InHandler {
  private final RestartLogic<?, ?> logic;
  private final Inlet<T> in;
  private final Runnable onCompleted;
  private @Nullable SubSourceOutlet<T> attempt;
  private @Nullable T waiting;
  private boolean failed;

  /** {@code onCompleted} runs once an attempt has been told that there is no more input. */
  Feed(RestartLogic<?, ?> logic, Inlet<T> in, Runnable onCompleted) {
    this.logic = logic;
    this.in = in;
    this.onCompleted = onCompleted;
    logic.setHandler(in, this);
  }

  void attach(SubSourceOutlet<T> next) {
    attempt = next;
  }

  void detach() {
    attempt = null;
  }

  /** Whether another attempt would get nothing. */
  boolean isExhausted() {
    return waiting == null && logic.isClosed(in);
  }

  boolean hasFailed() {
    return failed;
  }

  /** Does whatever the state of the two ports allows. */
  void advance() {
    if (attempt == null) {
      if (isExhausted()) {
        logic.completeStage();
      }
      return;
    }
    if (attempt.isAvailable()) {
      if (waiting != null) {
        attempt.push(waiting);
        waiting = null;
      } else if (!logic.hasBeenPulled(in)) {
        logic.tryPull(in);
      }
    }
    if (isExhausted()) {
      SubSourceOutlet<T> last = attempt;
      if (last.isAvailable()) {
        complete(last);
      } else {
        logic.behindPendingSignals(() -> complete(last));
      }
    }
  }

  private void complete(SubSourceOutlet<T> last) {
    if (last == attempt && !last.isClosed()) {
      last.complete();
      onCompleted.run();
    }
  }

  /** Goes on as if upstream had completed. */
  void stop() {
    logic.cancel(in);
    advance();
  }

  void discardWaiting() {
    if (waiting != null) {
      logic.discard(waiting);
      waiting = null;
    }
  }

  @Override
  public void onPush() {
    T element = logic.grab(in);
    if (attempt != null && attempt.isAvailable()) {
      attempt.push(element);
    } else {
      waiting = element;
    }
  }

  @Override
  public void onUpstreamFinish() {
    advance();
  }

  @Override
  public void onUpstreamFailure(Throwable cause) {
    failed = true;
    discardWaiting();
    if (attempt != null && !attempt.isClosed()) {
      attempt.fail(cause);
      logic.onInputFailed(cause);
      if (logic.outCount() > 0) {
        return; // It comes out at the wrapped flow's other end, behind what is on its way.
      }
    } else if (logic.outCount() == 0) {
      logic.reportFailure(cause);
    }
    logic.finish(cause);
  }
}
