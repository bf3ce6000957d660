package dev.weir.stage;

import dev.weir.graph.Attributes;
import dev.weir.graph.ClosedShape;
import dev.weir.graph.Graph;
import dev.weir.internal.materialize.Delegates;
import dev.weir.internal.util.Arguments;
import dev.weir.runtime.Cancellable;
import dev.weir.runtime.Dispatcher;
import dev.weir.runtime.Scheduler;
import dev.weir.snapshot.Snapshot;
import java.util.concurrent.CompletionStage;
import java.util.random.RandomGenerator;

/**
 * Something with a life of its own, such as an actor system, that runs streams on a materializer
 * inside it. It decides for itself what a shutdown means.
 */
public interface DelegatingMaterializer extends Materializer {
  /**
   * A new materializer with the settings of {@code model}, which is shut down separately. The
   * model's observers and snapshots cover its streams too. If the model's random numbers have a
   * seed, the new one's is drawn from them.
   */
  static Materializer createDelegate(Materializer model, String name) {
    return Delegates.createLike(Arguments.notNull(model, "model"), Arguments.notNull(name, "name"));
  }

  /** The materializer that runs the streams. */
  Materializer delegate();

  @Override
  default <M> M materialize(Graph<ClosedShape, M> graph, Attributes attributes) {
    return delegate().materialize(graph, attributes);
  }

  @Override
  default CompletionStage<Snapshot> snapshot() {
    return delegate().snapshot();
  }

  @Override
  default Cancellable observe(StreamObserver observer) {
    return delegate().observe(observer);
  }

  @Override
  default Dispatcher dispatcher() {
    return delegate().dispatcher();
  }

  @Override
  default Dispatcher blockingDispatcher() {
    return delegate().blockingDispatcher();
  }

  @Override
  default Scheduler scheduler() {
    return delegate().scheduler();
  }

  @Override
  default RandomGenerator random() {
    return delegate().random();
  }
}
