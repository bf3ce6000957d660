package dev.weir.internal.island;

import dev.weir.graph.Attributes;
import dev.weir.graph.ClosedShape;
import dev.weir.graph.Graph;
import dev.weir.runtime.ActorPath;
import dev.weir.stage.Materializer;
import org.jspecify.annotations.Nullable;

/** The materializer, as its islands see it. */
public interface Environment extends Materializer {
  Settings settings();

  boolean isSimulated();

  /** Null; or the cause to abort it with, if it comes after a shutdown. Any thread may call. */
  @Nullable Throwable islandStarted(Island island);

  /** Any thread may call. */
  void islandFinished();

  /** Runs a graph as a part of {@code island}, in whose turn this is called. */
  <M> M materializeInside(Island island, Graph<ClosedShape, M> graph, Attributes attributes);

  /**
   * The island has done {@code work} more, and has no step on the stack.
   *
   * @return whether all its steps are as quick as they will get
   */
  boolean specialize(Island island, long work);

  /** A path for a stage's actor; an empty name gets a number. */
  ActorPath stageActorPath(String name);
}
