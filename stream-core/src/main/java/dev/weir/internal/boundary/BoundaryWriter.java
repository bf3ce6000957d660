package dev.weir.internal.boundary;

import dev.weir.internal.step.SinkStep;
import org.jspecify.annotations.Nullable;

/** The last step before a {@link Boundary}. */
public final class BoundaryWriter<T> extends SinkStep<T> {
  private final Boundary<T> boundary;
  private long written;
  private long credit;

  public BoundaryWriter(Boundary<T> boundary) {
    this.boundary = boundary;
  }

  @Override
  protected void onStart() {
    boundary.attachWriter(waker());
    onWake();
  }

  @Override
  protected void onWake() {
    Boundary.Ending cancelled = boundary.readerEnding();
    if (cancelled != null) {
      end(cancelled.cause());
    }
  }

  @Override
  public boolean accept(T element) {
    boundary.write(written++, element);
    return hasDemand();
  }

  @Override
  protected boolean hasDemand() {
    return written < credit || written < (credit = boundary.awaitCredit(written));
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    if (cause != null && cause == island.urgentFailure) {
      boundary.makeUrgent();
    }
    boundary.closeWriter(new Boundary.Ending(cause, attributes(), written), island.run.failures);
  }

  @Override
  protected boolean gainsFromCopy() {
    return false;
  }

  @Override
  public Object partOf() {
    return boundary;
  }
}
