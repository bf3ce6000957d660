package dev.weir.internal.operators.toreactive;

import dev.weir.internal.util.Arguments;
import java.util.function.Supplier;
import org.reactivestreams.Publisher;
import org.reactivestreams.Subscriber;

/** Starts a run for each subscriber. Any thread may subscribe. */
public final class RerunningPublisher<T> implements Publisher<T> {
  private final Supplier<Publisher<T>> run;

  public RerunningPublisher(Supplier<Publisher<T>> run) {
    this.run = run;
  }

  @Override
  public void subscribe(Subscriber<? super T> subscriber) {
    Arguments.notNull(subscriber, "subscriber");
    start().subscribe(subscriber);
  }

  /** By rule 1.9, a run that cannot start is a signal to the subscriber, and is not thrown. */
  private Publisher<T> start() {
    try {
      return run.get();
    } catch (Throwable failure) {
      StreamPublisher<T> failed = new StreamPublisher<>(false);
      failed.close(failure);
      return failed;
    }
  }
}
