package dev.weir.internal.materialize;

import dev.weir.AbruptTerminationException;
import dev.weir.Done;
import dev.weir.graph.Attributes;
import dev.weir.graph.ClosedShape;
import dev.weir.graph.Graph;
import dev.weir.internal.blueprint.Node;
import dev.weir.internal.inspect.Inspection;
import dev.weir.internal.island.CallersGraph;
import dev.weir.internal.island.Environment;
import dev.weir.internal.island.Island;
import dev.weir.internal.island.IslandList;
import dev.weir.internal.island.ObservedGraph;
import dev.weir.internal.island.Settings;
import dev.weir.internal.specialize.HotIsland;
import dev.weir.internal.util.Arguments;
import dev.weir.runtime.ActorPath;
import dev.weir.runtime.Cancellable;
import dev.weir.runtime.Dispatcher;
import dev.weir.runtime.Scheduler;
import dev.weir.snapshot.Snapshot;
import dev.weir.stage.Materializer;
import dev.weir.stage.StreamObserver;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The materializer. It knows its islands, so that it can stop them. Any thread may call. */
public final class Engine implements Environment {
  private final Settings settings;
  private final boolean shared;
  private final Random random;
  private final AtomicLong stageActors = new AtomicLong();
  private final CompletableFuture<Done> terminated = new CompletableFuture<>();
  private final IslandList islands = new IslandList();

  /** The engine that this one is a delegate of, whose snapshots and observers cover it too. */
  private final @Nullable Engine model;

  private final IslandList delegatesIslands = new IslandList();
  private final List<StreamObserver> observers = new CopyOnWriteArrayList<>();

  /** What streams are aborted with; null until shutdown. Written under the lock of the islands. */
  private volatile @Nullable AbruptTerminationException shutdownCause;

  Engine(Settings settings, boolean shared, @Nullable Engine model) {
    this.settings = settings;
    this.shared = shared;
    this.model = model;
    this.random = settings.seed() == null ? new Random() : new Random(settings.seed());
  }

  public static Materializer create(Settings settings) {
    Engine engine = new Engine(settings, false, null);
    if (settings.scheduler() instanceof Simulator simulator) {
      simulator.track(engine);
    }
    return engine;
  }

  public static Materializer shared() {
    return Shared.INSTANCE;
  }

  private static final class Shared {
    static final Engine INSTANCE =
        new Engine(((Engine) Materializer.builder().name("default").build()).settings, true, null);
  }

  @Override
  public <M> M materialize(Graph<ClosedShape, M> graph, Attributes attributes) {
    if (isShutdown()) {
      throw new IllegalStateException(
          "Cannot run a stream: materializer '" + settings.name() + "' has been shut down");
    }
    return typed(
        Materialization.run(
            this,
            Node.of(graph, "graph"),
            settings.attributes().and(attributes),
            graph instanceof CallersGraph<?> awaited ? awaited.caller() : null,
            graph instanceof ObservedGraph<?> observed ? observersWith(observed) : observers()));
  }

  private List<StreamObserver> observersWith(ObservedGraph<?> graph) {
    return Stream.concat(observers().stream(), Stream.of(graph.observer())).toList();
  }

  @Override
  public <M> M materializeInside(
      Island island, Graph<ClosedShape, M> graph, Attributes attributes) {
    return typed(
        Materialization.runBetween(
            island, null, Node.of(graph, "graph"), null, attributes, 0, true));
  }

  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // The DSL has checked the type.
  private static <M> M typed(Object value) {
    return (M) value;
  }

  @Override
  public Settings settings() {
    return settings;
  }

  @Override
  public boolean specialize(Island island, long work) {
    return HotIsland.specialize(island, work);
  }

  @Override
  public boolean isSimulated() {
    return settings.scheduler() instanceof Simulator;
  }

  @Override
  public @Nullable Throwable islandStarted(Island island) {
    islands.add(island);
    for (Engine outer = model; outer != null; outer = outer.model) {
      outer.delegatesIslands.add(island);
    }
    // A shutdown that did not find the island in the list has written the cause before.
    return shutdownCause;
  }

  /**
   * An island marks itself finished and then reads {@code shutdownCause} here; {@link #shutdown}
   * writes that and then reads the marks. Both are volatile, so the last of them sees it all.
   */
  @Override
  public void islandFinished() {
    if (isShutdown() && isIdle()) {
      terminated.complete(Done.getInstance());
    }
  }

  /** Whether every stage has stopped. Takes constant time on average. */
  public boolean isIdle() {
    return islands.isEmpty();
  }

  @Override
  public void shutdown() {
    if (shared) {
      throw new IllegalStateException(
          "The shared materializer cannot be shut down; use Materializer.create() for one that can");
    }
    AbruptTerminationException cause =
        new AbruptTerminationException(
            "Materializer '" + settings.name() + "' was shut down while the stream ran", null);
    List<Island> running;
    synchronized (islands) {
      if (isShutdown()) {
        return;
      }
      shutdownCause = cause;
      running = islands.running();
    }
    running.forEach(island -> island.sendAbort(cause));
    islandFinished();
  }

  @Override
  public boolean isShutdown() {
    return shutdownCause != null;
  }

  @Override
  public CompletionStage<Done> whenTerminated() {
    return terminated.copy();
  }

  @Override
  public Dispatcher dispatcher() {
    return settings.dispatcher();
  }

  @Override
  public Dispatcher blockingDispatcher() {
    Dispatcher chosen = settings.blockingDispatcher();
    return chosen == null ? Dispatcher.blocking() : chosen;
  }

  @Override
  public Scheduler scheduler() {
    return settings.scheduler();
  }

  @Override
  public RandomGenerator random() {
    return random;
  }

  @Override
  public CompletionStage<Snapshot> snapshot() {
    return Inspection.of(islandsWithDelegates().toList(), scheduler());
  }

  public Stream<Island> islandsWithDelegates() {
    return Stream.concat(islands.running().stream(), delegatesIslands.running().stream());
  }

  @Override
  public Cancellable observe(StreamObserver observer) {
    observers.add(Arguments.notNull(observer, "observer"));
    AtomicBoolean cancelled = new AtomicBoolean();
    return new Cancellable() {
      @Override
      public boolean cancel() {
        return cancelled.compareAndSet(false, true) && observers.remove(observer);
      }

      @Override
      public boolean isCancelled() {
        return cancelled.get();
      }
    };
  }

  /** The observers for a new run. */
  List<StreamObserver> observers() {
    List<StreamObserver> inherited = model == null ? List.of() : model.observers();
    return observers.isEmpty()
        ? inherited
        : Stream.concat(inherited.stream(), observers.stream()).toList();
  }

  @Override
  public ActorPath stageActorPath(String name) {
    return ActorPath.root(settings.name())
        .child("stages")
        .child(name.isEmpty() ? "$" + stageActors.incrementAndGet() : name);
  }
}
