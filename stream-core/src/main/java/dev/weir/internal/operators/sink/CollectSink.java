package dev.weir.internal.operators.sink;

import dev.weir.internal.step.ResultSink;
import dev.weir.internal.step.SinkStep;
import java.util.function.BiConsumer;
import java.util.stream.Collector;
import org.jspecify.annotations.Nullable;

/** Runs a collector over all elements. */
public final class CollectSink<T, A, R> extends ResultSink<T, R> {
  private final Collector<? super T, A, R> collector;
  private final BiConsumer<A, ? super T> accumulator;
  private @Nullable A container;

  private CollectSink(Collector<? super T, A, R> collector, BiConsumer<A, ? super T> accumulator) {
    this.collector = collector;
    this.accumulator = accumulator;
  }

  public static <T, A, R> SinkStep<T> create(Collector<? super T, A, R> collector) {
    return new CollectSink<>(collector, collector.accumulator());
  }

  @Override
  public boolean accept(T element) {
    try {
      accumulator.accept(container(), element);
      return true;
    } catch (Throwable failure) {
      return supervise(failure, element);
    }
  }

  private A container() {
    if (container == null) {
      container = collector.supplier().get();
    }
    return container;
  }

  @Override
  protected void onRestart() {
    container = null;
  }

  @Override
  protected R result() {
    return collector.finisher().apply(container());
  }
}
