package dev.weir.internal.operators.rate;

import dev.weir.OverflowStrategy;
import dev.weir.internal.step.DetachedStep;
import dev.weir.internal.step.StepReport;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads ahead of downstream, into a bounded buffer. */
public final class Buffer<T> extends DetachedStep<T, T> {
  private final int size;
  private final OverflowStrategy strategy;

  /** Empty while there is demand. */
  private Deque<T> buffer = new ArrayDeque<>(0);

  public Buffer(int size, OverflowStrategy strategy) {
    this.size = size;
    this.strategy = strategy;
  }

  @Override
  protected void onStart() {
    update();
  }

  @Override
  public boolean accept(T element) {
    if (demand) {
      return next.accept(element) || lostDemand();
    }
    if (buffer.size() < size) {
      buffer.add(element);
    } else if (!Overflow.addToFull(buffer, element, strategy, attributes()::discard)) {
      return fail(Overflow.exception(Objects.requireNonNull(leaf()).operator(), size));
    }
    return update();
  }

  @Override
  protected boolean advance() {
    while (demand && !buffer.isEmpty()) {
      demand = false;
      demand = next.accept(buffer.remove()) && (buffer.isEmpty() || spend());
    }
    return update();
  }

  @Override
  protected boolean update() {
    if (upstreamDone) {
      return buffer.isEmpty() && complete();
    }
    return strategy == OverflowStrategy.BACKPRESSURE
        ? readAhead(buffer.size() < size)
        : readAheadWithCare(true);
  }

  @Override
  protected void report(StepReport report) {
    report.buffer(buffer.size(), size);
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    attributes().discardAll(buffer);
  }
}
