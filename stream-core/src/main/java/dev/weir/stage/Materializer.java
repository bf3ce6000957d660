package dev.weir.stage;

import dev.weir.Done;
import dev.weir.graph.Attributes;
import dev.weir.graph.ClosedShape;
import dev.weir.graph.Graph;
import dev.weir.internal.island.Settings;
import dev.weir.internal.materialize.Engine;
import dev.weir.internal.util.Arguments;
import dev.weir.runtime.Cancellable;
import dev.weir.runtime.Dispatcher;
import dev.weir.runtime.Scheduler;
import dev.weir.snapshot.Snapshot;
import java.util.concurrent.CompletionStage;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Runs blueprints, and can stop all that it runs. It owns no thread, so it is cheap to make. Any
 * thread may call. To make one of your own, implement {@link DelegatingMaterializer}: this
 * interface may gain methods.
 */
public interface Materializer extends AutoCloseable {
  /** The one that {@code run()} uses when it is given none. It cannot be shut down. */
  static Materializer shared() {
    return Engine.shared();
  }

  /** A new one with the default settings. */
  static Materializer create() {
    return builder().build();
  }

  /** Starts a materializer with settings of your own. */
  static Builder builder() {
    return new Builder();
  }

  /**
   * Starts a run of {@code graph} and returns its materialized value. What a stage throws while it
   * is created is thrown from here, after every logic created so far has had its {@code postStop}.
   *
   * @throws IllegalStateException if this materializer has been shut down
   */
  default <M> M materialize(Graph<ClosedShape, M> graph) {
    return materialize(graph, Attributes.none());
  }

  /** As {@link #materialize(Graph)}, with attributes that the whole graph inherits. */
  <M> M materialize(Graph<ClosedShape, M> graph, Attributes attributes);

  /**
   * Stops every stream abruptly, and does not wait for that. Stages get {@code postStop}, elements
   * are discarded, and futures fail with an {@link dev.weir.AbruptTerminationException}. User code
   * is not interrupted, so a stream stops once it returns; but see {@link
   * dev.weir.graph.ActorAttributes#cancelCallsOnEnd}.
   */
  void shutdown();

  /** Whether it has been shut down. Its streams may still be stopping. */
  boolean isShutdown();

  /**
   * Completes after {@link #shutdown}, when every stage has stopped and every blocking call has
   * returned.
   */
  CompletionStage<Done> whenTerminated();

  /**
   * A picture of the running streams, which go on meanwhile. It takes a quarter of a second at
   * most: an island that has not answered by then is shown as stuck, with its thread's stack.
   */
  CompletionStage<Snapshot> snapshot();

  /** Has {@code observer} follow each stream that is run from now on, until this is cancelled. */
  Cancellable observe(StreamObserver observer);

  /** Where streams run unless their attributes say otherwise. */
  Dispatcher dispatcher();

  /** Where blocking work runs. */
  Dispatcher blockingDispatcher();

  /** The clock and the timers that stages must use, if their runs are to be replayed. */
  Scheduler scheduler();

  /** The random numbers that stages must use, if their runs are to be replayed. Thread-safe. */
  RandomGenerator random();

  /** The same as {@link #shutdown}. */
  @Override
  default void close() {
    shutdown();
  }

  /** The settings of a new materializer. */
  final class Builder {
    private String name = "weir";
    private Dispatcher dispatcher = Dispatcher.shared();
    private @Nullable Dispatcher blockingDispatcher;
    private Scheduler scheduler = Scheduler.system();
    private @Nullable Long seed;
    private Attributes attributes = Attributes.none();
    private boolean fusion = true;
    private long specializeAfter = 50_000;

    private Builder() {}

    /** A name for messages. */
    public Builder name(String name) {
      this.name = Arguments.notNull(name, "name");
      return this;
    }

    /** By default, {@link Dispatcher#shared}. */
    public Builder dispatcher(Dispatcher dispatcher) {
      this.dispatcher = Arguments.notNull(dispatcher, "dispatcher");
      return this;
    }

    /** By default, {@link Dispatcher#blocking}. */
    public Builder blockingDispatcher(Dispatcher dispatcher) {
      this.blockingDispatcher = Arguments.notNull(dispatcher, "dispatcher");
      return this;
    }

    /** By default, {@link Scheduler#system}. */
    public Builder scheduler(Scheduler scheduler) {
      this.scheduler = Arguments.notNull(scheduler, "scheduler");
      return this;
    }

    /** Makes {@link Materializer#random} give the same numbers each time. */
    public Builder randomSeed(long seed) {
      this.seed = seed;
      return this;
    }

    /** Attributes that every stream inherits. */
    public Builder attributes(Attributes attributes) {
      this.attributes = Arguments.notNull(attributes, "attributes");
      return this;
    }

    /** Whether neighbouring synchronous operators call each other directly. On by default. */
    public Builder fusion(boolean enabled) {
      this.fusion = enabled;
      return this;
    }

    /**
     * After how many elements, over all its runs, a fused pipeline gets classes of its own for the
     * JIT to inline. The default is 50,000; 0 means at once and {@code Long.MAX_VALUE} never.
     */
    public Builder specializeAfter(long elements) {
      Arguments.notNegative(elements, "elements");
      this.specializeAfter = elements;
      return this;
    }

    /** A new materializer with these settings. */
    public Materializer build() {
      return Engine.create(
          new Settings(
              name,
              dispatcher,
              blockingDispatcher,
              scheduler,
              seed,
              attributes,
              fusion,
              specializeAfter));
    }
  }
}
