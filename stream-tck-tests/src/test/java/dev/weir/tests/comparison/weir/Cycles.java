package dev.weir.tests.comparison.weir;

import static dev.weir.tests.comparison.Trait.CALLS;
import static dev.weir.tests.comparison.Trait.CUTS;
import static dev.weir.tests.comparison.Trait.READS_AHEAD;
import static dev.weir.tests.comparison.weir.Blueprints.start;
import static dev.weir.tests.comparison.weir.LinearOperators.NEVER;

import dev.weir.NotUsed;
import dev.weir.OverflowStrategy;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Graph;
import dev.weir.graph.UniformFanInShape;
import dev.weir.graph.UniformFanOutShape;
import dev.weir.stage.Materializer;
import dev.weir.stream.Broadcast;
import dev.weir.stream.Concat;
import dev.weir.stream.Flow;
import dev.weir.stream.GraphDSL;
import dev.weir.stream.Keep;
import dev.weir.stream.Merge;
import dev.weir.stream.Source;
import dev.weir.tests.comparison.Op;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicInteger;

/** Graphs in which one element goes round, so that the order is fixed. */
public final class Cycles {
  private Cycles() {}

  static void register() {
    start(
        "feedback loop",
        (op, x) ->
            Source.single(x)
                .via(
                    loop(
                        op,
                        Relays.<Integer>row(op, y -> y).map(op::apply),
                        Flow.<Integer>create())),
        CALLS,
        READS_AHEAD,
        CUTS);
    start(
        "ring",
        (op, x) ->
            Source.fromMaterializer(
                (materializer, attributes) -> Source.completionStage(ring(op, x, materializer))),
        READS_AHEAD,
        CUTS);
  }

  /** Sends its input round and round through {@code body}, and shows a few rounds. */
  public static <T> Graph<FlowShape<T, T>, NotUsed> loop(
      Op op, Flow<T, T, NotUsed> body, Flow<T, T, NotUsed> branch) {
    return GraphDSL.create(
        builder -> {
          UniformFanInShape<T, T> entry =
              builder.add(op.flag() ? Merge.<T>create(2) : Concat.<T>create(2));
          UniformFanOutShape<T, T> exit = builder.add(Broadcast.<T>create(2, true));
          builder.from(entry.out()).via(builder.add(body.take(1L + op.n()))).toInlet(exit.in());
          builder
              .from(exit.out(1))
              .via(builder.add(branch.buffer(2, OverflowStrategy.backpressure())))
              .toInlet(entry.in(1));
          return FlowShape.of(
              entry.in(0), builder.from(exit.out(0)).via(builder.add(branch)).out());
        });
  }

  /** Gives a digest of all that went round. */
  private static CompletionStage<Integer> ring(Op op, int from, Materializer materializer) {
    AtomicInteger digest = new AtomicInteger();
    return Flow.<Integer>create()
        .scan(from, (count, x) -> count + 1)
        .via(Relays.<Integer>row(op, x -> x))
        .take(1 + 5L * op.n())
        .map(x -> digest.updateAndGet(before -> Op.digest(before, x)))
        .watchTermination(Keep.right())
        .join(Flow.<Integer>create().idleTimeout(NEVER).buffer(4, OverflowStrategy.backpressure()))
        .run(materializer)
        .thenApply(done -> digest.get());
  }
}
