package dev.weir.internal.operators.time;

import dev.weir.StreamIdleTimeoutException;
import dev.weir.graph.Shape;
import dev.weir.internal.operators.PassThrough;
import dev.weir.stage.StageReport;
import dev.weir.stage.TimerGraphStageLogic;
import java.time.Duration;

/**
 * Passes each inlet on to the outlet in the same position, and fails when all have been idle too
 * long.
 */
public final class BidirectionalIdleTimeout extends TimerGraphStageLogic {
  private final Duration timeout;
  private long lastElementAt;

  public BidirectionalIdleTimeout(Shape shape, Duration timeout) {
    super(shape);
    this.timeout = timeout;
    PassThrough.across(this, shape, () -> lastElementAt = now());
  }

  @Override
  public void preStart() {
    lastElementAt = now();
    scheduleOnce(timeout, timeout);
  }

  /** An element only notes the time, which is cheaper than moving the timer. */
  @Override
  public void onTimer(Object key) {
    Duration left = timeout.minusNanos(now() - lastElementAt);
    if (left.isNegative() || left.isZero()) {
      failStage(
          new StreamIdleTimeoutException(
              "No element has passed in either direction for " + timeout));
    } else {
      scheduleOnce(key, left);
    }
  }

  /** The timer moves no element. */
  @Override
  public void report(StageReport report) {}

  private long now() {
    return materializer().scheduler().nanoTime();
  }
}
