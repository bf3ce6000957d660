package dev.weir.internal.operators.substream;

import dev.weir.function.Function;
import dev.weir.graph.Graph;
import dev.weir.graph.SourceShape;
import dev.weir.internal.blueprint.Node;
import dev.weir.internal.materialize.InnerStreams;
import dev.weir.internal.operators.source.Single;
import dev.weir.internal.step.StepGraph;

/** Runs so many sources at once, and emits elements in the order of their arrival. */
final class FlatMapMerge<I, O> extends FlatMap<I, O> {
  private final int breadth;

  FlatMapMerge(int breadth, Function<? super I, ? extends Graph<SourceShape<O>, ?>> function) {
    super(function);
    this.breadth = breadth;
  }

  @Override
  protected void onStart() {
    prefetches = breadth > 1;
    inner = new InnerStreams(this, function, true, prefetches);
  }

  @Override
  @SuppressWarnings("unchecked") // It is a source of these elements.
  public boolean accept(I element) {
    Node source;
    try {
      source = nodeOf(function.apply(element));
    } catch (Throwable failure) {
      return supervise(failure, element);
    }
    if (demand
        && !backlog
        && source instanceof StepGraph<?, ?> leaf
        && leaf.factory instanceof Single.Known<?> known) {
      O only = (O) known.element();
      if (only != null) {
        demand = false;
        demand = next.accept(only);
        if (backlog) {
          drain();
        }
      }
      return demand || update();
    }
    return run(source, newInput(true));
  }

  @Override
  boolean update() {
    return readIf(hasRoom(breadth));
  }
}
