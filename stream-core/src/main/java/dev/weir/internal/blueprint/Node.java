package dev.weir.internal.blueprint;

import dev.weir.function.Function;
import dev.weir.graph.Attributes;
import dev.weir.graph.Blueprint;
import dev.weir.graph.Graph;
import dev.weir.internal.util.Arguments;

/** A part of a blueprint. Its ports are known by position, in the order of its graph's shape. */
public abstract sealed class Node implements Blueprint
    permits Leaf, Linear, Branched, Composite, Attributed, Mapped {
  private static final int MAX_PLAIN_STEPS = 32;

  // Never changed. Were they final, a fence would follow this constructor, and the subclass's would
  // pay for the garbage collector's barriers. Its own final fields publish these too.
  public int inlets;
  public int outlets;

  /**
   * How many steps this is, if it is only a few of them on one island, with no function of their
   * materialized values. Such a graph is quick to start as an inner stream. Otherwise 0.
   */
  public int plainSteps;

  /**
   * Whether it is a row of steps that neither wait nor hold streams of their own. As an inner
   * stream it may count as a part of the stage that runs it.
   */
  public boolean simple;

  Node(int inlets, int outlets, int plainSteps, boolean simple) {
    this.simple = simple;
    this.plainSteps = plainSteps <= MAX_PLAIN_STEPS ? plainSteps : 0;
    this.inlets = inlets;
    this.outlets = outlets;
  }

  public static Node of(Graph<?, ?> graph) {
    // Most are operators that have just been declared, and the interface call would cost more.
    return graph instanceof Node node ? node : (Node) graph.blueprint();
  }

  /** The node of a graph that was passed as the parameter {@code name}. */
  public static Node of(Graph<?, ?> graph, String name) {
    return of(Arguments.notNull(graph, name));
  }

  /** What was set on this node as a whole. */
  public Attributes attributes() {
    return Attributes.none();
  }

  public Node withOwnAttributes(Attributes attributes) {
    return new Attributed(this, Attributes.none(), Arguments.notNull(attributes, "attributes"));
  }

  public Node mapValue(Function<?, ?> function) {
    return new Mapped(this, Arguments.notNull(function, "function"));
  }
}
