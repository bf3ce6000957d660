package dev.weir.internal.operators.share;

import dev.weir.NotUsed;
import dev.weir.graph.Attributes;
import dev.weir.graph.Graph;
import dev.weir.graph.SourceShape;
import dev.weir.internal.blueprint.Combiners;
import dev.weir.internal.blueprint.Linear;
import dev.weir.internal.blueprint.Node;
import dev.weir.internal.island.ObservedGraph;
import dev.weir.internal.step.StepGraph;
import dev.weir.stage.Materializer;
import dev.weir.stage.StreamObserver;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The runs of one shared source, one after another. Any thread may call. This lock is taken before
 * a ring's, and no stream is started or woken under either.
 */
public final class Share<T> {
  private final Node upstream;

  // Guarded by this.

  /** The one that newcomers try. */
  private @Nullable ShareRing<T> newest;

  /** The one whose upstream has been started, and has not stopped. */
  private @Nullable ShareRing<T> running;

  private Share(Node upstream) {
    this.upstream = upstream;
  }

  public static <T> Graph<SourceShape<T>, NotUsed> of(Graph<SourceShape<T>, ?> upstream) {
    Share<T> share = new Share<>(Node.of(upstream));
    return StepGraph.waitingSource("share", null, () -> new ShareReader<>(share));
  }

  /** Gives an element to the receiver's discard hook, or else to upstream's. */
  Consumer<T> discarding(Attributes receiver) {
    return element -> receiver.discard(element, upstream.attributes());
  }

  synchronized ShareRing.Cursor<T> join() {
    ShareRing.Cursor<T> cursor = newest == null ? null : newest.join();
    while (cursor == null) {
      newest = new ShareRing<>();
      cursor = newest.join();
    }
    return cursor;
  }

  /** Starts the upstream of {@code ring}, unless the one before still runs. True if it has one. */
  boolean launch(ShareRing<T> ring, Materializer materializer) {
    synchronized (this) {
      if (running == ring || ring.isClosed()) {
        return true;
      }
      if (running != null) {
        return false;
      }
      running = ring;
    }
    Node writer = Node.of(StepGraph.unplaced(1, 0, "share", () -> new ShareWriter<>(this, ring)));
    // The writer's own end is too early: a part on another island may still have a resource open.
    StreamObserver untilEnd =
        new StreamObserver() {
          @Override
          public void onStreamEnd(long streamId) {
            stopped(ring);
          }
        };
    try {
      materializer.materialize(
          new ObservedGraph<>(new Linear(upstream, writer, Combiners.NONE), untilEnd));
    } catch (Throwable failure) {
      ring.end(failure);
      stopped(ring);
    }
    return true;
  }

  /** Lets the next run start. */
  private void stopped(ShareRing<T> ring) {
    ShareRing<T> waiting;
    synchronized (this) {
      running = running == ring ? null : running;
      newest = newest == ring ? null : newest;
      waiting = newest;
    }
    if (waiting != null) {
      waiting.wakeReaders();
    }
  }
}
