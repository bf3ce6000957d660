package dev.weir.internal.materialize;

import dev.weir.AbruptTerminationException;
import dev.weir.graph.ClosedShape;
import dev.weir.internal.blueprint.Node;
import dev.weir.internal.blueprint.NodeGraph;
import dev.weir.internal.island.Caller;
import dev.weir.internal.island.CallersGraph;
import dev.weir.internal.util.Arguments;
import dev.weir.internal.util.Futures;
import dev.weir.stage.Materializer;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/** Runs a graph on the calling thread, and waits for its result. */
public final class Awaiting {
  private Awaiting() {}

  /** {@code graph} is closed, and materializes a future of {@code R}. */
  @SuppressWarnings("TypeParameterUnusedInFormals") // The DSL has checked the type.
  public static <R> R await(Node graph, Materializer materializer) {
    if (materializer.scheduler() instanceof Simulator simulator) {
      CompletableFuture<R> result =
          futureOf(materializer.materialize(new NodeGraph<>(ClosedShape.getInstance(), graph)));
      simulator.runUntilDone(result::isDone);
      return outcomeOf(result);
    }
    Caller caller = new Caller(materializer.dispatcher());
    try {
      CompletableFuture<R> result =
          futureOf(materializer.materialize(new CallersGraph<>(graph, caller)));
      caller.takeTurnsUntil(result);
      if (!result.isDone()) {
        throw interrupt(caller);
      }
      return outcomeOf(result);
    } finally {
      caller.leave();
    }
  }

  private static <R> CompletableFuture<R> futureOf(@Nullable CompletionStage<R> value) {
    return Arguments.notNull(value, "The materialized value of the sink").toCompletableFuture();
  }

  /** Stops the run. The stages on this thread close their resources with the flag cleared. */
  private static RuntimeException interrupt(Caller caller) {
    InterruptedException interrupt = new InterruptedException("Interrupted while a stream ran");
    AbruptTerminationException cause =
        new AbruptTerminationException(
            "The thread that waited for the stream was interrupted", interrupt);
    Thread.interrupted();
    try {
      caller.islands.forEach(island -> island.run.aborted = true);
      caller.islands.forEach(island -> island.sendAbort(cause));
      for (int left = caller.islands.size(); left > 0 && caller.takeTurn(); left--) {
        // Each island hears of it in its next turn.
      }
    } finally {
      Thread.currentThread().interrupt();
    }
    return new CompletionException(interrupt);
  }

  private static <R> R outcomeOf(CompletableFuture<R> result) {
    if (!result.isCompletedExceptionally()) {
      return result.join();
    }
    throw forCaller(Futures.unwrap(result.handle((value, thrown) -> thrown).join()));
  }

  /** What to throw at a thread that has waited for a stream, which has failed. */
  public static RuntimeException forCaller(Throwable failure) {
    if (failure instanceof Error error) {
      throw error;
    }
    return failure instanceof RuntimeException unchecked
        ? unchecked
        : new CompletionException(failure);
  }
}
