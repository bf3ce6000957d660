package dev.weir.internal.engine;

import dev.weir.stage.SinkLogic;

/**
 * The outlet of a chain that leads to a {@link SinkLogic}. It hands elements to the logic past the
 * ports, and serves the pulls that the logic returns. All else goes through the ports as ever.
 */
final class FeedingStep<T> extends OutletStep<T> {
  private final SinkLogic<T> logic;

  private FeedingStep(Output<T> port, SinkLogic<T> logic) {
    super(port);
    this.logic = logic;
  }

  static <T> OutletStep<T> of(SinkLogic<T> logic) {
    return new FeedingStep<>(new Output<>("out"), logic);
  }

  @Override
  public boolean accept(T element) {
    Input<T> receiver = port.peer;
    if (!receiver.hasBeenPulled() || receiver.handler != logic) {
      port.push(element);
      return false;
    }
    receiver.beginFeeding();
    try {
      if (logic.accept(element)) {
        if (receiver.pullIfUntouched()) {
          return true;
        }
        if (!receiver.isClosed()) {
          receiver.pull(); // The logic has pulled too, so this throws.
        }
      }
    } catch (Throwable failure) {
      if (receiver.owner != null) {
        receiver.owner.handlerFailed(failure);
      }
    }
    receiver.endRelay();
    port.useUpDemand();
    if (receiver.owner != null) {
      receiver.owner.stopIfDone();
    }
    return false;
  }

  @Override
  protected boolean gainsFromCopy() {
    return true;
  }
}
