package dev.weir.tests.comparison.weir;

import dev.weir.NotUsed;
import dev.weir.graph.ActorAttributes;
import dev.weir.graph.Supervision;
import dev.weir.stage.Materializer;
import dev.weir.stream.Flow;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.tests.comparison.Consumer;
import dev.weir.tests.comparison.Decider;
import dev.weir.tests.comparison.Kind;
import dev.weir.tests.comparison.Op;
import dev.weir.tests.comparison.Trait;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;

/**
 * The catalogue, and how operators become a blueprint. The build compiles this package a second
 * time with Pekko's imports, so both libraries run the same lines.
 */
public final class Blueprints {
  /** Makes a source for an outer element, or for 0 if there is none. */
  interface Start extends BiFunction<Op, Integer, Source<Integer, ?>> {}

  interface Extension
      extends BiFunction<Flow<Integer, Integer, NotUsed>, Op, Flow<Integer, Integer, NotUsed>> {}

  private static final List<Kind> KINDS = new ArrayList<>();
  private static final Map<String, Start> SOURCES = new HashMap<>();
  private static final Map<String, Extension> FLOWS = new HashMap<>();

  static {
    Sources.register();
    LinearOperators.register();
    NestingOperators.register();
    Diamonds.register();
    Cycles.register();
    UserStages.register();
  }

  private Blueprints() {}

  public static List<Kind> kinds() {
    return List.copyOf(KINDS);
  }

  public static void run(List<Op> ops, Consumer consumer, Materializer materializer) {
    consume(source(ops, 0), consumer, materializer);
  }

  public static void consume(
      Source<Integer, ?> source, Consumer consumer, Materializer materializer) {
    if (consumer.makesRequests()) {
      source.runWith(Sink.fromSubscriber(consumer), materializer);
    } else {
      source.runWith(Sink.foreach(consumer::onNext), materializer).whenComplete(consumer::onResult);
    }
  }

  static void start(String name, Start start, Trait... traits) {
    Set<Trait> all = new HashSet<>(List.of(traits));
    all.add(Trait.SOURCE);
    KINDS.add(new Kind(name, all));
    SOURCES.put(name, start);
  }

  static void add(String name, Extension extension, Trait... traits) {
    KINDS.add(new Kind(name, Set.of(traits)));
    FLOWS.put(name, extension);
  }

  /** The engine fuses only plain inner sources, so this wraps no more than it must. */
  @SuppressWarnings("unchecked") // Nothing reads the materialized value.
  static Source<Integer, NotUsed> source(List<Op> ops, int from) {
    Op first = ops.get(0);
    Source<Integer, NotUsed> source =
        (Source<Integer, NotUsed>) SOURCES.get(first.kind().name()).apply(first, from);
    return ops.size() == 1 ? source : source.via(flow(ops.subList(1, ops.size())));
  }

  static Flow<Integer, Integer, NotUsed> flow(List<Op> ops) {
    Flow<Integer, Integer, NotUsed> flow = Flow.create();
    for (Op op : ops) {
      Extension extension = FLOWS.get(op.kind().name());
      flow =
          op.decider() == Decider.INHERITED
              ? extension.apply(flow, op)
              : flow.via(supervised(extension.apply(Flow.create(), op), op.decider()));
    }
    return flow;
  }

  public static <T> Flow<T, T, NotUsed> supervised(Flow<T, T, NotUsed> flow, Decider decider) {
    return flow.addAttributes(
        ActorAttributes.withSupervisionStrategy(
            switch (decider) {
              case RESUME -> Supervision.getResumingDecider();
              case RESTART -> Supervision.getRestartingDecider();
              case STOP, INHERITED -> Supervision.getStoppingDecider();
            }));
  }
}
