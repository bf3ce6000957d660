package dev.weir.internal.operators.toreactive;

import dev.weir.internal.step.StepReport;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;

/** Hands each element straight to the only subscriber, and asks only for what that requested. */
final class ToOneSubscriber<T> extends PublisherSink<T> {
  private @Nullable Outbound<T> outbound;

  ToOneSubscriber(Function<Publisher<T>, ?> toValue) {
    super(false, toValue);
  }

  @Override
  protected void onWake() {
    if (outbound == null && (outbound = publisher.admit()) != null) {
      outbound.open(waker());
    }
    if (outbound != null) {
      goesOn(outbound);
    }
  }

  /** False, and cancels upstream, if the subscriber has withdrawn. */
  private boolean goesOn(Outbound<T> target) {
    Throwable withdrawal = target.withdrawal();
    if (withdrawal == null) {
      return true;
    }
    dismiss(target, null);
    return fail(withdrawal);
  }

  @Override
  protected boolean hasDemand() {
    return outbound != null && outbound.hasDemand();
  }

  @Override
  public boolean accept(T element) {
    Outbound<T> target = Objects.requireNonNull(outbound);
    if (target.withdrawal() == null) {
      target.send(element);
    } else {
      discard(element);
    }
    return goesOn(target) && target.hasDemand();
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    publisher.close(cause);
    if (outbound == null) {
      keepForLateSubscriber(cause);
      return;
    }
    Throwable withdrawal = outbound.withdrawal();
    if (cause != null && withdrawal != null && withdrawal != cause) {
      reportFailure(cause);
    }
    dismiss(outbound, cause);
  }

  @Override
  protected void report(StepReport report) {
    reportOn(outbound == null ? List.of() : List.of(outbound), report);
  }
}
