package dev.weir.tests.comparison.weir;

import static dev.weir.tests.comparison.Trait.CUTS;
import static dev.weir.tests.comparison.Trait.NESTS_FLOW;
import static dev.weir.tests.comparison.Trait.READS_AHEAD;
import static dev.weir.tests.comparison.Trait.SIDE_BY_SIDE;
import static dev.weir.tests.comparison.weir.Blueprints.add;
import static dev.weir.tests.comparison.weir.Blueprints.flow;
import static dev.weir.tests.comparison.weir.LinearOperators.sorted;

import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.graph.FanInShape2;
import dev.weir.graph.FanOutShape2;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Graph;
import dev.weir.graph.UniformFanInShape;
import dev.weir.graph.UniformFanOutShape;
import dev.weir.stream.Balance;
import dev.weir.stream.Broadcast;
import dev.weir.stream.Concat;
import dev.weir.stream.Flow;
import dev.weir.stream.GraphDSL;
import dev.weir.stream.Interleave;
import dev.weir.stream.Merge;
import dev.weir.stream.MergePrioritized;
import dev.weir.stream.MergeSorted;
import dev.weir.stream.Partition;
import dev.weir.stream.Unzip;
import dev.weir.stream.ZipWith;
import dev.weir.tests.comparison.Op;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.ToIntFunction;

/** Each fan-out junction, through two lanes, into each fan-in junction. */
public final class Diamonds {
  /** Where the lanes part. */
  public enum Fork {
    BROADCAST,
    UNZIP,
    PARTITION,
    BALANCE,
    USER_DEAL
  }

  /** Where they meet. */
  public enum Join {
    MERGE,
    PRIORITIZED,
    ZIP,
    CONCAT,
    SORTED,
    INTERLEAVE,
    USER_ALTERNATE
  }

  private Diamonds() {}

  static void register() {
    for (Join join : Join.values()) {
      for (Fork fork : EnumSet.complementOf(EnumSet.of(Fork.BALANCE))) {
        Blueprints.Extension diamond =
            (f, op) -> {
              Flow<Integer, Integer, NotUsed> joined =
                  f.via(of(fork, flow(op.nested()), join, x -> x, (x, y) -> Op.digest(x, y)));
              return merges(join) ? sorted(joined) : joined;
            };
        if (join == Join.ZIP) {
          add(fork + " into " + join, diamond, NESTS_FLOW, SIDE_BY_SIDE, READS_AHEAD, CUTS);
        } else {
          add(fork + " into " + join, diamond, NESTS_FLOW, SIDE_BY_SIDE, READS_AHEAD);
        }
      }
      // Which lane gets an element is open, so the lanes must not care.
      if (join != Join.ZIP) {
        add(
            "BALANCE into " + join,
            (f, op) ->
                sorted(
                    f.via(
                        of(
                            Fork.BALANCE,
                            Relays.<Integer>row(op, x -> x),
                            join,
                            x -> x,
                            Integer::sum))),
            READS_AHEAD);
      }
    }
  }

  public static <T> Graph<FlowShape<T, T>, NotUsed> of(
      Fork fork,
      Flow<T, T, NotUsed> lane,
      Join join,
      ToIntFunction<T> value,
      BinaryOperator<T> combine) {
    // A junction that waits for one lane would deadlock unless the other can run ahead freely.
    Flow<T, T, NotUsed> free =
        merges(join)
            ? lane
            : lane.conflateWithSeed(x -> List.of(x), LinearOperators::plus).mapConcat(xs -> xs);
    return GraphDSL.create(
        builder -> {
          FanOutShape2<T, T, T> out = fanOut(builder, fork, value);
          FanInShape2<T, T, T> in = fanIn(builder, join, value, combine);
          builder.from(out.out0()).via(builder.add(free)).toInlet(in.in0());
          builder.from(out.out1()).via(builder.add(free)).toInlet(in.in1());
          return FlowShape.of(out.in(), in.out());
        });
  }

  private static boolean merges(Join join) {
    return join == Join.MERGE || join == Join.PRIORITIZED;
  }

  private static <T> FanOutShape2<T, T, T> fanOut(
      GraphDSL.Builder<NotUsed> builder, Fork fork, ToIntFunction<T> value) {
    return switch (fork) {
      case BROADCAST -> twoOut(builder.add(Broadcast.<T>create(2)));
      case PARTITION -> twoOut(builder.add(Partition.<T>create(2, x -> value.applyAsInt(x) % 2)));
      case BALANCE -> twoOut(builder.add(Balance.<T>create(2)));
      case USER_DEAL -> builder.add(new Deal<T>());
      case UNZIP -> {
        FlowShape<T, Pair<T, T>> pairs = builder.add(Flow.<T>create().map(x -> Pair.create(x, x)));
        FanOutShape2<Pair<T, T>, T, T> unzip = builder.add(Unzip.<T, T>create());
        builder.from(pairs.out()).toInlet(unzip.in());
        yield new FanOutShape2<>(pairs.in(), unzip.out0(), unzip.out1());
      }
    };
  }

  private static <T> FanInShape2<T, T, T> fanIn(
      GraphDSL.Builder<NotUsed> builder,
      Join join,
      ToIntFunction<T> value,
      BinaryOperator<T> combine) {
    return switch (join) {
      case MERGE -> twoIn(builder.add(Merge.<T>create(2)));
      case PRIORITIZED -> twoIn(builder.add(MergePrioritized.<T>create(new int[] {1, 3})));
      case ZIP -> builder.add(ZipWith.<T, T, T>create(combine::apply));
      case CONCAT -> twoIn(builder.add(Concat.<T>create(2)));
      case SORTED -> builder.add(MergeSorted.<T>create(Comparator.comparingInt(value)));
      case INTERLEAVE -> twoIn(builder.add(Interleave.<T>create(2, 3, false)));
      case USER_ALTERNATE -> builder.add(new Alternate<T>());
    };
  }

  private static <T> FanOutShape2<T, T, T> twoOut(UniformFanOutShape<T, T> shape) {
    return new FanOutShape2<>(shape.in(), shape.out(0), shape.out(1));
  }

  private static <T> FanInShape2<T, T, T> twoIn(UniformFanInShape<T, T> shape) {
    return new FanInShape2<>(shape.in(0), shape.in(1), shape.out());
  }
}
