package dev.weir.internal.island;

import dev.weir.graph.Attributes;
import dev.weir.internal.blueprint.Leaf;
import dev.weir.internal.util.Log;
import dev.weir.stage.RunContext;
import dev.weir.stage.StreamObserver;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Tells the observers about one run, and keeps what they throw from it. Any thread may call. */
public final class Observation {
  /** With one of these, a run ends only when its calls on other threads have returned too. */
  public interface AwaitingCalls extends StreamObserver {}

  private final Run run;
  private final List<StreamObserver> observers;
  private final List<RunContext> contexts = new ArrayList<>(1);

  /** The islands that have not finished, and one for the walk that starts the run. */
  private final AtomicInteger parts = new AtomicInteger(1);

  /** Captures the contexts of the calling thread. */
  public Observation(Run run, List<StreamObserver> observers) {
    this.run = run;
    this.observers = observers;
    tell(observers, this::capture);
  }

  private void capture(StreamObserver observer) {
    RunContext context = observer.captureContext();
    if (context != null) {
      contexts.add(context);
    }
  }

  /** The meter for a new stage, or null if nobody wants one. */
  public @Nullable Meter meter(Leaf leaf, Attributes attributes, Island island) {
    Meter meter = new Meter(leaf.label(attributes), leaf.outlets == 0, island);
    tell(
        observers,
        observer -> {
          if (observer.onStageStart(meter)) {
            meter.readers.add(observer);
          }
        });
    return meter.readers.isEmpty() ? null : meter;
  }

  boolean awaitsCalls() {
    return observers.stream().anyMatch(AwaitingCalls.class::isInstance);
  }

  void partStarted() {
    parts.incrementAndGet();
  }

  public void partEnded() {
    if (parts.decrementAndGet() == 0) {
      tell(observers, observer -> observer.onStreamEnd(run.id()));
    }
  }

  /** Sets the run's contexts on this thread. The result is for {@link #leave}. */
  List<AutoCloseable> enter() {
    List<AutoCloseable> entered = new ArrayList<>(contexts.size());
    tell(contexts, context -> entered.add(0, context.enter()));
    return entered;
  }

  static void leave(List<AutoCloseable> entered) {
    for (AutoCloseable context : entered) {
      try {
        context.close();
      } catch (Throwable failure) {
        Log.error("Leaving a stream's context threw", failure);
      }
    }
  }

  static <T> void tell(List<T> listeners, Consumer<T> news) {
    for (T listener : listeners) {
      try {
        news.accept(listener);
      } catch (Throwable failure) {
        Log.error("A stream's observer threw", failure);
      }
    }
  }
}
