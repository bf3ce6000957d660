package dev.weir.internal.host;

import dev.weir.Done;
import dev.weir.graph.Attributes;
import dev.weir.graph.ClosedShape;
import dev.weir.graph.Graph;
import dev.weir.internal.island.CallersGraph;
import dev.weir.internal.island.Island;
import dev.weir.runtime.Cancellable;
import dev.weir.runtime.Dispatcher;
import dev.weir.runtime.Scheduler;
import dev.weir.snapshot.Snapshot;
import dev.weir.stage.Materializer;
import dev.weir.stage.StreamObserver;
import java.util.concurrent.CompletionStage;
import java.util.random.RandomGenerator;

/** Runs graphs on a stage's own island, with the stage's attributes. */
public record SubFusingMaterializer(Island island, Attributes inherited) implements Materializer {
  @Override
  public <M> M materialize(Graph<ClosedShape, M> graph, Attributes attributes) {
    Attributes all = attributes == inherited ? inherited : inherited.and(attributes);
    // Outside the island's turn, the graph gets an island of its own.
    return Island.current() == island && !island.isFinished() && !(graph instanceof CallersGraph)
        ? island.engine.materializeInside(island, graph, all)
        : island.engine.materialize(graph, all);
  }

  @Override
  public void shutdown() {
    island.engine.shutdown();
  }

  @Override
  public boolean isShutdown() {
    return island.engine.isShutdown();
  }

  @Override
  public CompletionStage<Done> whenTerminated() {
    return island.engine.whenTerminated();
  }

  @Override
  public CompletionStage<Snapshot> snapshot() {
    return island.engine.snapshot();
  }

  @Override
  public Cancellable observe(StreamObserver observer) {
    return island.engine.observe(observer);
  }

  @Override
  public Dispatcher dispatcher() {
    return island.engine.dispatcher();
  }

  @Override
  public Dispatcher blockingDispatcher() {
    return island.engine.blockingDispatcher();
  }

  @Override
  public Scheduler scheduler() {
    return island.engine.scheduler();
  }

  @Override
  public RandomGenerator random() {
    return island.engine.random();
  }
}
