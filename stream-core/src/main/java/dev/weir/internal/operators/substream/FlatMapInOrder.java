package dev.weir.internal.operators.substream;

import dev.weir.function.Function;
import dev.weir.graph.Graph;
import dev.weir.graph.SourceShape;
import dev.weir.internal.blueprint.Node;
import dev.weir.internal.materialize.InnerStreams;
import dev.weir.internal.step.Input;
import java.util.ArrayDeque;
import java.util.Queue;

/**
 * Runs so many sources at once, and emits one after another. The current one is read only on
 * demand; each of those that were started ahead of their turn is asked for its first element.
 */
final class FlatMapInOrder<I, O> extends FlatMap<I, O> {
  private final int parallelism;
  private Queue<Input<O>> inputs = new ArrayDeque<>(2);

  FlatMapInOrder(
      int parallelism, Function<? super I, ? extends Graph<SourceShape<O>, ?>> function) {
    super(function);
    this.parallelism = parallelism;
  }

  @Override
  protected void onStart() {
    inner = new InnerStreams(this, function, true, true);
  }

  @Override
  public boolean accept(I element) {
    Node source;
    try {
      source = nodeOf(function.apply(element));
    } catch (Throwable failure) {
      return supervise(failure, element);
    }
    Input<O> input = newInput(inputs.isEmpty());
    inputs.add(input);
    return run(source, input);
  }

  @Override
  protected void onExhausted(Input<O> input) {
    Input<O> first = inputs.peek();
    for (; first != null && first.isExhausted(); first = inputs.peek()) {
      inputs.remove();
    }
    if (first != null && !first.passes) {
      select(first);
    }
    running = inputs.size();
    onChange();
  }

  @Override
  boolean update() {
    return readIf(hasRoom(parallelism));
  }
}
