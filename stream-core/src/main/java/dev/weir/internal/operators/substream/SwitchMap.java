package dev.weir.internal.operators.substream;

import dev.weir.NonFailureCancellation;
import dev.weir.function.Function;
import dev.weir.graph.Graph;
import dev.weir.graph.SourceShape;
import dev.weir.internal.blueprint.Node;
import dev.weir.internal.materialize.InnerStreams;
import dev.weir.internal.step.Input;
import org.jspecify.annotations.Nullable;

/** Emits from the latest source, one element ahead of demand, and cancels the one before it. */
final class SwitchMap<I, O> extends FlatMap<I, O> {
  private @Nullable Input<O> latest;

  SwitchMap(Function<? super I, ? extends Graph<SourceShape<O>, ?>> function) {
    super(function);
    prefetches = true;
  }

  @Override
  protected void onStart() {
    inner = new InnerStreams(this, function, true, true);
    update();
  }

  /** The cancellation is an ending, so it has been served when the new source starts. */
  @Override
  public boolean accept(I element) {
    Node source;
    try {
      source = nodeOf(function.apply(element));
    } catch (Throwable failure) {
      return supervise(failure, element);
    }
    if (running > 0 && latest != null) {
      latest.cancel(NonFailureCancellation.NO_MORE_ELEMENTS_NEEDED);
      clearQueue();
      running = 0;
    }
    Input<O> input = newInput(true);
    latest = input;
    return run(source, input);
  }

  /** In a cycle, a source may be replaced while its last element is being emitted. */
  @Override
  protected void onExhausted(Input<O> input) {
    if (input == latest) {
      super.onExhausted(input);
    }
  }

  @Override
  boolean update() {
    return readIf(true);
  }
}
