package dev.weir.tests.sinks;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.reactivestreams.Publisher;
import org.reactivestreams.Subscriber;
import org.reactivestreams.Subscription;

/** A subscriber that notes its signals: each element, then {@link #COMPLETE} or the failure. */
final class Recorder implements Subscriber<Integer> {
  static final String SUBSCRIBED = "subscribed";
  static final String COMPLETE = "complete";

  final List<Object> signals = new ArrayList<>();
  Subscription subscription;

  /** Runs after each signal has been noted. */
  Consumer<Object> reaction = signal -> {};

  private final long firstRequest;

  Recorder(long firstRequest) {
    this.firstRequest = firstRequest;
  }

  static Recorder on(Publisher<Integer> publisher, long firstRequest) {
    Recorder recorder = new Recorder(firstRequest);
    publisher.subscribe(recorder);
    return recorder;
  }

  @Override
  public void onSubscribe(Subscription given) {
    subscription = given;
    if (firstRequest > 0) {
      given.request(firstRequest);
    }
    reaction.accept(SUBSCRIBED);
  }

  @Override
  public void onNext(Integer element) {
    note(element);
  }

  @Override
  public void onError(Throwable cause) {
    note(cause);
  }

  @Override
  public void onComplete() {
    note(COMPLETE);
  }

  private void note(Object signal) {
    signals.add(signal);
    reaction.accept(signal);
  }
}
