package dev.weir.internal.operators.substream;

import dev.weir.graph.Attributes;
import dev.weir.graph.FlowShape;
import dev.weir.internal.blueprint.Combiners;
import dev.weir.internal.blueprint.Linear;
import dev.weir.internal.blueprint.Node;
import dev.weir.stage.OutHandler;
import org.jspecify.annotations.Nullable;

/**
 * The logic of a {@link Splitter}. It owns both ends of every substream, so none is ever handed out
 * and left unrun. It reads from upstream only while no element is waiting.
 */
abstract class SplittingLogic<T, O> extends JoiningLogic<T, O> {
  private final Node each;

  /** The element that its substream has not asked for yet. */
  @Nullable T waiting;

  SplittingLogic(
      FlowShape<T, O> shape, Attributes attributes, Node each, Joiner.Factory<O> joining) {
    super(shape, attributes, joining);
    this.each = each;
  }

  final SubSourceOutlet<T> openSubstream(OutHandler handler) {
    SubSourceOutlet<T> outlet = new SubSourceOutlet<>("substream");
    outlet.setHandler(handler);
    joiner.start(new Linear(Node.of(outlet.source()), each, Combiners.NONE));
    return outlet;
  }

  final void discardWaiting() {
    if (waiting != null) {
      discard(waiting);
      waiting = null;
    }
  }

  @Override
  public final void postStop() {
    discardWaiting();
    super.postStop();
  }
}
