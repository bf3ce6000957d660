package dev.weir.internal.engine;

import dev.weir.AbruptTerminationException;
import dev.weir.Done;
import dev.weir.graph.Attributes;
import dev.weir.graph.ClosedShape;
import dev.weir.graph.Graph;
import dev.weir.internal.blueprint.Node;
import dev.weir.runtime.ActorPath;
import dev.weir.runtime.Dispatcher;
import dev.weir.runtime.Scheduler;
import dev.weir.stage.Materializer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicLong;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** The materializer. It knows its islands, so that it can stop them. Any thread may call. */
public final class Engine implements Materializer {
  private static final int FIRST_SWEEP = 64;

  final Settings settings;
  private final boolean shared;
  private final Random random;
  private final AtomicLong stageActors = new AtomicLong();
  private final CompletableFuture<Done> terminated = new CompletableFuture<>();

  /**
   * Guarded by itself. An island that finishes does not take this lock to leave; the finished are
   * swept out whenever the list has doubled.
   */
  private final List<Island> islands = new ArrayList<>();

  private int nextSweep = FIRST_SWEEP;

  /** What streams are aborted with; null until shutdown. Written under the lock. */
  private volatile @Nullable AbruptTerminationException shutdownCause;

  private Engine(Settings settings, boolean shared) {
    this.settings = settings;
    this.shared = shared;
    this.random = settings.seed() == null ? new Random() : new Random(settings.seed());
  }

  public static Materializer create(Settings settings) {
    return new Engine(settings, false);
  }

  public static Materializer shared() {
    return Shared.INSTANCE;
  }

  private static final class Shared {
    static final Engine INSTANCE =
        new Engine(((Engine) Materializer.builder().name("default").build()).settings, true);
  }

  @Override
  public <M> M materialize(Graph<ClosedShape, M> graph, Attributes attributes) {
    if (isShutdown()) {
      throw new IllegalStateException(
          "Cannot run a stream: materializer '" + settings.name() + "' has been shut down");
    }
    return run(graph, settings.attributes().and(attributes), null);
  }

  @SuppressWarnings("unchecked") // The DSL's signatures have checked the value's type.
  <M> M run(Graph<ClosedShape, M> graph, Attributes attributes, @Nullable Island host) {
    return (M) Materialization.run(this, Node.of(graph, "graph"), attributes, host);
  }

  void register(Island island) {
    AbruptTerminationException cause;
    synchronized (islands) {
      if (islands.size() >= nextSweep) {
        islands.removeIf(Island::isFinished);
        nextSweep = Math.max(FIRST_SWEEP, 2 * islands.size());
      }
      islands.add(island);
      cause = shutdownCause;
    }
    if (cause != null) {
      abort(island, cause);
    }
  }

  /**
   * An island marks itself finished and then reads {@code shutdownCause} here; {@link #shutdown}
   * writes that and then reads the marks. Both are volatile, so the last of them sees it all.
   */
  void islandFinished() {
    if (isShutdown() && isIdle()) {
      terminated.complete(Done.getInstance());
    }
  }

  /** Whether every stage has stopped. Takes constant time on average. */
  public boolean isIdle() {
    synchronized (islands) {
      while (!islands.isEmpty() && islands.get(islands.size() - 1).isFinished()) {
        islands.remove(islands.size() - 1);
      }
      return islands.isEmpty();
    }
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
      islands.removeIf(Island::isFinished);
      running = List.copyOf(islands);
    }
    running.forEach(island -> abort(island, cause));
    islandFinished();
  }

  private static void abort(Island island, AbruptTerminationException cause) {
    island.send(() -> island.abort(cause));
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

  /** Asks each island, in its next turn, to describe its stages that have not stopped. */
  public List<CompletableFuture<List<String>>> stagesByIsland() {
    List<Island> running;
    synchronized (islands) {
      running = islands.stream().filter(island -> !island.isFinished()).toList();
    }
    List<CompletableFuture<List<String>>> answers = new ArrayList<>();
    for (Island island : running) {
      CompletableFuture<List<String>> answer = new CompletableFuture<>();
      island.send(() -> answer.complete(island.stages()));
      answers.add(answer);
    }
    return answers;
  }

  /** A path for a stage's actor; an empty name gets a number. */
  ActorPath stageActorPath(String name) {
    return ActorPath.root(settings.name())
        .child("stages")
        .child(name.isEmpty() ? "$" + stageActors.incrementAndGet() : name);
  }
}
