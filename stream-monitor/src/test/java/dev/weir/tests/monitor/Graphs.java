package dev.weir.tests.monitor;

import dev.weir.graph.ClosedShape;
import dev.weir.stream.Broadcast;
import dev.weir.stream.Concat;
import dev.weir.stream.Flow;
import dev.weir.stream.GraphDSL;
import dev.weir.stream.RunnableGraph;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.time.Duration;

/** Streams for the page to show. */
final class Graphs {
  private Graphs() {}

  /** Ten elements a second go through its throttle, and five of them on to its sink. */
  static RunnableGraph<?> throttled(String name) {
    return Source.iterate(0, n -> n + 1)
        .via(Flow.of(Integer.class).throttle(1, Duration.ofMillis(100)).named("limit"))
        .filter(n -> n % 2 == 0)
        .to(Sink.ignore())
        .named(name);
  }

  /** A broadcast into a concat. */
  static RunnableGraph<?> deadlocked() {
    return RunnableGraph.fromGraph(
            GraphDSL.create(
                builder -> {
                  var copy = builder.add(Broadcast.<Integer>create(2));
                  var join = builder.add(Concat.<Integer>create(2));
                  builder.from(builder.add(Source.range(1, 100))).viaFanOut(copy).toFanIn(join);
                  builder.from(copy).viaFanIn(join).to(builder.add(Sink.<Integer>ignore()));
                  return ClosedShape.getInstance();
                }))
        .named("twice");
  }
}
