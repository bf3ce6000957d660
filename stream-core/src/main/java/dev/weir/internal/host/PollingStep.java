package dev.weir.internal.host;

import dev.weir.stage.SourceLogic;

/** Takes elements from a {@link SourceLogic} as results, in a loop. */
final class PollingStep<T> extends AtOutlet<T> {
  private final SourceLogic<T> logic;

  PollingStep(OutPort<T> port, SourceLogic<T> logic) {
    super(port);
    this.logic = logic;
  }

  @Override
  protected boolean onPull() {
    OutPort<T> out = port;
    LogicStage stage = out.stage;
    if (!out.unpark() || out.state != 0) {
      return false;
    }
    while (out.handler == logic) {
      T element;
      out.state = OutPort.AVAILABLE;
      island.activeHost = stage.number;
      try {
        element = logic.poll();
        if (element != null && (out.state != OutPort.AVAILABLE || stage.firstPushed != null)) {
          out.push(element);
          break;
        }
      } catch (Throwable failure) {
        stage.handlerFailed(failure);
        break;
      }
      if (element == null) {
        break;
      }
      out.state = 0;
      if (!next.accept(element) || !spend() || out.state != 0) {
        return false;
      }
    }
    out.hearPull(); // Only if it has set another handler.
    stage.afterHandler();
    return false;
  }
}
