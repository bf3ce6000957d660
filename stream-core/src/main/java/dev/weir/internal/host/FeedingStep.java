package dev.weir.internal.host;

import dev.weir.stage.SinkLogic;

/** Gives elements to a {@link SinkLogic} as arguments, and takes its answer for a pull. */
final class FeedingStep<T> extends AtInlet<T> {
  private final SinkLogic<T> logic;

  FeedingStep(InPort<T> port, SinkLogic<T> logic) {
    super(port);
    this.logic = logic;
  }

  @Override
  public boolean accept(T element) {
    InPort<T> in = port;
    if (in.state != InPort.PULLED || in.handler != logic) {
      return in.deliver(element);
    }
    LogicStage stage = in.stage;
    in.state = InPort.DELIVERING;
    island.activeHost = stage.number;
    try {
      if (logic.accept(element)) {
        if (in.state == InPort.DELIVERING && stage.firstPushed == null) {
          in.state = InPort.PULLED;
          return true;
        }
        if (!in.isClosed()) {
          in.pull();
        }
      }
    } catch (Throwable failure) {
      stage.handlerFailed(failure);
    }
    stage.afterHandler();
    return in.endDelivery();
  }
}
