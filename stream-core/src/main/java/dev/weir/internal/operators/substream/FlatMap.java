package dev.weir.internal.operators.substream;

import dev.weir.NotUsed;
import dev.weir.function.Function;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Graph;
import dev.weir.graph.SourceShape;
import dev.weir.internal.blueprint.Node;
import dev.weir.internal.materialize.InnerStreams;
import dev.weir.internal.step.Chain;
import dev.weir.internal.step.Input;
import dev.weir.internal.step.Step;
import dev.weir.internal.step.StepGraph;
import dev.weir.internal.util.Arguments;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs a source for each element. The operators differ in how many, and which may emit. */
public abstract class FlatMap<I, O> extends Flattening<I, O> {
  final Function<? super I, ? extends Graph<SourceShape<O>, ?>> function;

  FlatMap(Function<? super I, ? extends Graph<SourceShape<O>, ?>> function) {
    this.function = function;
  }

  public static <I, O> Graph<FlowShape<I, O>, NotUsed> concat(
      int parallelism, Function<? super I, ? extends Graph<SourceShape<O>, ?>> function) {
    Arguments.positive(parallelism, "parallelism");
    return StepGraph.<I, O, NotUsed, Step<I, O>>waitingFlow(
        "flatMapConcat",
        Arguments.notNull(function, "function"),
        () ->
            parallelism == 1
                ? new FlatMapMerge<>(1, function)
                : new FlatMapInOrder<>(parallelism, function));
  }

  public static <I, O> Graph<FlowShape<I, O>, NotUsed> merge(
      int breadth, Function<? super I, ? extends Graph<SourceShape<O>, ?>> function) {
    Arguments.positive(breadth, "breadth");
    return StepGraph.waitingFlow(
        "flatMapMerge",
        Arguments.notNull(function, "function"),
        () -> new FlatMapMerge<I, O>(breadth, function));
  }

  public static <I, O> Graph<FlowShape<I, O>, NotUsed> latest(
      Function<? super I, ? extends Graph<SourceShape<O>, ?>> function) {
    return StepGraph.waitingFlow(
        "switchMap", Arguments.notNull(function, "function"), () -> new SwitchMap<I, O>(function));
  }

  /** What the function has returned. */
  final Node nodeOf(@Nullable Graph<?, ?> source) {
    if (source == null) {
      throw new NullPointerException(
          "The source from the function of "
              + Objects.requireNonNull(leaf()).operator()
              + " must not be null");
    }
    return Node.of(source);
  }

  /** Starts {@code source} and takes what it has at once. Returns what {@code accept} does. */
  final boolean run(Node source, Input<O> input) {
    called = true;
    Chain started;
    try {
      started = inner.prepare(source, input);
    } catch (Throwable failure) {
      return fail(failure);
    }
    InnerStreams.runNow(started, input);
    called = false;
    return update();
  }
}
