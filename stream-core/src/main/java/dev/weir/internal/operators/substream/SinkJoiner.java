package dev.weir.internal.operators.substream;

import dev.weir.internal.blueprint.Combiners;
import dev.weir.internal.blueprint.Node;

/** Runs each source into a sink of its own, which may outlive the stage. Emits nothing. */
final class SinkJoiner<T> extends Joiner<T> {
  private final Node sink;

  SinkJoiner(JoiningLogic<?, T> logic, Node sink) {
    super(logic);
    this.sink = sink;
  }

  @Override
  boolean hasRoom() {
    return true;
  }

  @Override
  void start(Node source) {
    Nested.run(logic, source, sink, Combiners.NONE);
  }

  @Override
  int running() {
    return 0;
  }

  @Override
  void onPull() {}

  @Override
  void discardHeld() {}
}
