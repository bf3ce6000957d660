package dev.weir.internal.operators.substream;

import dev.weir.function.Function;
import dev.weir.graph.Attributes;
import dev.weir.graph.Graph;
import dev.weir.graph.SourceShape;
import dev.weir.internal.blueprint.Node;
import dev.weir.internal.engine.StageLeaf;
import dev.weir.internal.operators.FlowStage;
import dev.weir.internal.util.Arguments;
import dev.weir.stage.GraphStageLogic;

/** Runs a source for each element. The operators differ only in their {@link Joiner}. */
public final class FlatMap<I, O> extends FlowStage<I, O> implements StageLeaf.TakesFunction {
  private final Function<? super I, ? extends Graph<SourceShape<O>, ?>> function;
  private final Joiner.Factory<O> joining;
  private final String resultName;

  private FlatMap(
      String operator,
      Function<? super I, ? extends Graph<SourceShape<O>, ?>> function,
      Joiner.Factory<O> joining) {
    super(operator);
    this.function = Arguments.notNull(function, "function");
    this.joining = joining;
    this.resultName = "The source from the function of " + operator;
  }

  public static <I, O> FlatMap<I, O> concat(
      int parallelism, Function<? super I, ? extends Graph<SourceShape<O>, ?>> function) {
    Arguments.positive(parallelism, "parallelism");
    return new FlatMap<I, O>(
        "flatMapConcat", function, logic -> new ConcatJoiner<>(logic, parallelism));
  }

  public static <I, O> FlatMap<I, O> merge(
      int breadth, Function<? super I, ? extends Graph<SourceShape<O>, ?>> function) {
    Arguments.positive(breadth, "breadth");
    return new FlatMap<I, O>("flatMapMerge", function, Joiner.merging(breadth));
  }

  public static <I, O> FlatMap<I, O> latest(
      Function<? super I, ? extends Graph<SourceShape<O>, ?>> function) {
    return new FlatMap<I, O>("switchMap", function, SwitchJoiner::new);
  }

  @Override
  public Object function() {
    return function;
  }

  @Override
  public GraphStageLogic createLogic(Attributes attributes) {
    return new Logic(attributes);
  }

  private final class Logic extends JoiningLogic<I, O> {
    Logic(Attributes attributes) {
      super(shape(), attributes, joining);
    }

    @Override
    public void onPush() {
      I element = grab(this.in);
      Node source;
      try {
        source = Node.of(function.apply(element), resultName);
      } catch (Throwable failure) {
        supervise(failure, element);
        return;
      }
      joiner.start(source);
      advance();
    }

    @Override
    void advance() {
      if (isClosed(this.in)) {
        completeIfNothingRuns();
      } else if (joiner.hasRoom()) {
        pullUnlessPulled();
      }
    }
  }
}
