package dev.weir.internal.specialize;

import dev.weir.graph.Attributes;
import dev.weir.internal.blueprint.Node;
import dev.weir.internal.island.Island;
import dev.weir.internal.step.Step;
import org.jspecify.annotations.Nullable;

/** What a {@link Position} needs from the builder of a graph. */
public abstract class Builder {
  /** The most positions that the parts of a node take. */
  public static final int PARTS = 4;

  protected final Island island;

  /** Those of {@link Step} that every step gets. */
  protected final int traits;

  protected Builder(Island island, int traits) {
    this.island = island;
    this.traits = traits;
  }

  /**
   * Creates the steps of {@code node} after {@code last}, and returns the new last. Without a
   * {@code last} they begin a chain. They are of the shared classes, unless there are positions for
   * the node's {@code parts}.
   */
  protected abstract Step<?, ?> appendParts(
      @Nullable Step<?, ?> last, Node node, Attributes attributes, Position @Nullable [] parts);

  /** Stops the steps that have been made, of a graph that cannot run. */
  protected abstract void abandon(@Nullable Step<?, ?> last, Throwable cause);
}
