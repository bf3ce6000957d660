package dev.weir.internal.blueprint;

import dev.weir.graph.Graph;
import dev.weir.graph.Shape;

/** A graph of any shape, with no DSL around it. */
public record NodeGraph<S extends Shape, M>(S shape, Node blueprint) implements Graph<S, M> {
  @Override
  public String toString() {
    return Summary.of("Graph", blueprint);
  }
}
