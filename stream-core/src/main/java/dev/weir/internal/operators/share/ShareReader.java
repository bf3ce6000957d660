package dev.weir.internal.operators.share;

import dev.weir.NonFailureCancellation;
import dev.weir.internal.step.SourceStep;
import dev.weir.internal.step.StepReport;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One consumer of a shared source. */
@SuppressWarnings("NullAway.Init") // It joins while it is materialized.
final class ShareReader<T> extends SourceStep<T> {
  private final Share<T> share;
  private ShareRing.Cursor<T> cursor;
  private boolean launched;

  ShareReader(Share<T> share) {
    this.share = share;
  }

  /** It joins now and launches later, so that all consumers in one graph get the first element. */
  @Override
  protected Object materializedValue() {
    cursor = share.join();
    return super.materializedValue();
  }

  @Override
  protected void onStart() {
    cursor.ring.attachReader(cursor, waker());
    onWake();
  }

  @Override
  protected void onWake() {
    if (!hasEnded()) {
      launched = launched || share.launch(cursor.ring, island.engine);
      renewBatch();
    }
  }

  @Override
  protected boolean onPull() {
    ShareRing.Cursor<T> at = cursor;
    while (at.next < at.end || renewBatch()) {
      if (!next.accept(at.ring.get(at.next++)) || !spend()) {
        break;
      }
    }
    renewBatch();
    return false;
  }

  private boolean renewBatch() {
    return cursor.ring.advance(cursor) ? cursor.next < cursor.end : end(cursor.ring.showFailure());
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    if (cursor == null) {
      return;
    }
    Throwable unseen =
        cursor.ring.leave(
            cursor,
            Objects.requireNonNullElse(cause, NonFailureCancellation.STAGE_WAS_COMPLETED),
            share.discarding(attributes()));
    if (unseen != null) {
      reportFailure(unseen);
    }
  }

  @Override
  protected void report(StepReport report) {
    cursor.ring.reportReader(cursor, report);
    if (!launched) {
      report.waitsFor("the previous run of the shared source to stop");
    }
  }
}
