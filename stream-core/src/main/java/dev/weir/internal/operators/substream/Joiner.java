package dev.weir.internal.operators.substream;

import dev.weir.graph.Outlet;
import dev.weir.internal.blueprint.Node;

/** Runs the inner sources of a {@link JoiningLogic}, and decides what reaches its outlet. */
abstract class Joiner<T> {
  /** Makes the joiner of one run. */
  interface Factory<T> {
    Joiner<T> create(JoiningLogic<?, T> logic);
  }

  final JoiningLogic<?, T> logic;
  final Outlet<T> out;

  Joiner(JoiningLogic<?, T> logic) {
    this.logic = logic;
    this.out = logic.out;
  }

  /** A merge of one source at a time is a concatenation, which needs no read-ahead. */
  static <T> Factory<T> merging(int breadth) {
    return logic -> breadth == 1 ? new ConcatJoiner<>(logic, 1) : new MergeJoiner<>(logic, breadth);
  }

  /** Whether the stage should read from upstream before downstream has asked for anything. */
  boolean startsEagerly() {
    return false;
  }

  /** Whether another source is wanted now. Once true, it stays so until one is started. */
  abstract boolean hasRoom();

  abstract void start(Node source);

  /** The sources that have not ended, or whose last element is still held here. */
  abstract int running();

  abstract void onPull();

  abstract void discardHeld();
}
