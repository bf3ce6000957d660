package dev.weir.internal.operators.sink;

import dev.weir.NonFailureCancellation;
import dev.weir.graph.Attributes.InputBuffer;
import dev.weir.internal.step.SinkStep;
import dev.weir.internal.step.StepReport;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Buffers elements for {@link Pulls}. It outlives upstream, {@code holding}, until all are taken.
 */
public final class QueueSink<T> extends SinkStep<T> {
  private final Pulls<T> pulls;
  private Queue<T> buffer = new ArrayDeque<>();
  private int capacity;
  private @Nullable Throwable upstreamFailure;

  private QueueSink(Pulls<T> pulls) {
    this.pulls = pulls;
  }

  public static <T> SinkStep<T> create(int maxConcurrentPulls) {
    return new QueueSink<>(new Pulls<>(maxConcurrentPulls));
  }

  @Override
  protected Object materializedValue() {
    return pulls;
  }

  @Override
  protected void onStart() {
    capacity = attributes().getAttribute(InputBuffer.class, InputBuffer.DEFAULT).max();
    pulls.attach(waker());
    onWake();
  }

  @Override
  protected boolean hasDemand() {
    return buffer.size() < capacity;
  }

  @Override
  public boolean accept(T element) {
    buffer.add(element);
    onWake();
    return hasDemand() && !pulls.isCancelled();
  }

  @Override
  protected void onWake() {
    while (!buffer.isEmpty() && !pulls.isCancelled() && pulls.answer(buffer.element())) {
      buffer.remove();
    }
    if (holding && buffer.isEmpty()) {
      if (upstreamFailure == null) {
        complete();
      } else {
        fail(upstreamFailure);
      }
    } else if (pulls.isCancelled()) {
      fail(NonFailureCancellation.NO_MORE_ELEMENTS_NEEDED);
    }
  }

  @Override
  protected void onUpstreamFinish() {
    holding = true;
    onWake();
  }

  @Override
  protected void onUpstreamFailure(Throwable cause) {
    upstreamFailure = cause;
    onUpstreamFinish();
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    attributes().discardAll(buffer);
    buffer.clear();
    if (cause != null) {
      shownInValue(cause, pulls.interest);
      reportFailure(cause);
    }
    if (upstreamFailure != null) {
      reportFailure(upstreamFailure); // Unless it is the cause, no pull will get as far.
    }
    pulls.close(cause);
  }

  @Override
  protected void report(StepReport report) {
    report.buffer(buffer.size(), capacity);
    report.standsFor(pulls);
    report.holdsBack(upstreamFailure);
  }
}
