package dev.weir.internal.operators.share;

import dev.weir.internal.step.SinkStep;
import dev.weir.internal.step.StepReport;
import org.jspecify.annotations.Nullable;

/** The sink of one run of a shared source. */
final class ShareWriter<T> extends SinkStep<T> {
  private final Share<T> share;
  private final ShareRing<T> ring;

  ShareWriter(Share<T> share, ShareRing<T> ring) {
    this.share = share;
    this.ring = ring;
  }

  @Override
  protected void onStart() {
    ring.attachWriter(waker());
    onWake();
  }

  @Override
  protected void onWake() {
    Throwable cancellation = ring.cancellation();
    if (cancellation != null) {
      end(cancellation);
    }
  }

  @Override
  protected boolean hasDemand() {
    return ring.hasRoom();
  }

  @Override
  public boolean accept(T element) {
    long room = ring.write(element);
    if (room < 0) {
      share.discarding(attributes()).accept(element);
    }
    return room > 0 || ring.hasRoom();
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    if (!ring.end(cause) && cause != null && cause != ring.cancellation()) {
      reportFailure(cause);
    }
  }

  @Override
  protected void report(StepReport report) {
    ring.reportWriter(report);
  }
}
