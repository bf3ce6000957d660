package dev.weir.internal.blueprint;

import dev.weir.graph.Attributes;
import dev.weir.runtime.Dispatcher;

/** Puts a graph on an island of its own, on a certain dispatcher. */
public sealed interface Placement extends Attributes.Attribute {
  /** On this one. */
  record OnDispatcher(Dispatcher dispatcher) implements Placement {}

  /** On the materializer's dispatcher for blocking work, or its twin without virtual threads. */
  record OnBlockingDispatcher(boolean platformThreads) implements Placement {}
}
