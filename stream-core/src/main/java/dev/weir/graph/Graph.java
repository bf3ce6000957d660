package dev.weir.graph;

import dev.weir.internal.blueprint.Node;
import dev.weir.internal.blueprint.NodeGraph;
import dev.weir.internal.blueprint.Outline;

/**
 * An immutable description of stages and their connections. It may be shared between threads, used
 * in many places and run many times; every run has stages of its own. To make a new kind, extend
 * {@code GraphStage} or use {@code GraphDSL}: this interface may gain methods.
 *
 * @param <S> the ports that are still open
 * @param <M> the materialized value: what each run hands to whoever started it
 */
public interface Graph<S extends Shape, M> {
  /** The ports that are still open. */
  S shape();

  /** What the materializer reads. */
  Blueprint blueprint();

  /** The attributes that were set on this graph as a whole. */
  default Attributes getAttributes() {
    return Node.of(this).attributes();
  }

  /**
   * Replaces the attributes that were set on this graph as a whole. Those of its parts, and a
   * stage's initial ones, stay.
   */
  default Graph<S, M> withAttributes(Attributes attributes) {
    return new NodeGraph<>(shape(), Node.of(this).withOwnAttributes(attributes));
  }

  /** Adds attributes. They win over those of the same type on this graph as a whole. */
  default Graph<S, M> addAttributes(Attributes attributes) {
    return withAttributes(getAttributes().and(attributes));
  }

  /** Names this graph for error messages and logs. */
  default Graph<S, M> named(String name) {
    return addAttributes(Attributes.name(name));
  }

  /** Runs this graph on an island of its own, concurrently with what it is connected to. */
  default Graph<S, M> async() {
    return addAttributes(Attributes.asyncBoundary());
  }

  /** This graph's stages as a Mermaid flowchart. Nothing is run. */
  default String toMermaid() {
    return new Outline(Node.of(this)).diagram().toMermaid();
  }

  /** This graph's stages as a Graphviz digraph. Nothing is run. */
  default String toDot() {
    return new Outline(Node.of(this)).diagram().toDot();
  }
}
