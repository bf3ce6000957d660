package dev.weir.internal.engine;

import dev.weir.stage.SourceLogic;

/**
 * The inlet of a chain that follows a {@link SourceLogic}. It serves its own pulls, and takes what
 * the logic returns past the ports. All else that the logic does goes through them as ever.
 */
final class PollingStep<T> extends InletStep<T> {
  private final SourceLogic<T> logic;

  private PollingStep(Input<T> port, SourceLogic<T> logic) {
    super(port);
    this.logic = logic;
  }

  static <T> InletStep<T> of(SourceLogic<T> logic) {
    return new PollingStep<>(new Input<>("in"), logic);
  }

  @Override
  protected void onStart() {
    super.onStart();
    port.peer().line = null;
  }

  @Override
  protected boolean onPull() {
    Output<T> sender = port.peer();
    if (port.hasBeenPulled()
        || sender.isClosed()
        || sender.handler != logic
        || !(sender.owner instanceof LogicStage stage && stage.isRunning())) {
      return super.onPull();
    }
    // The ports stay pulled for the whole loop: no step looks at them.
    port.beginPolling();
    sender.hearPull();
    boolean wantsMore;
    do {
      T element;
      try {
        element = logic.poll();
        if (element != null && !(sender.isAvailable() && sender.handler == logic)) {
          sender.push(element);
          element = null;
        }
      } catch (Throwable failure) {
        stage.handlerFailed(failure);
        element = null;
      }
      if (element == null) {
        port.endRelay();
        stage.stopIfDone();
        return false;
      }
      wantsMore = next.accept(element);
    } while (wantsMore && spend());
    port.withdrawPull();
    sender.useUpDemand();
    return false;
  }

  /** Goes back to the loop, where a pull would keep every element in the event queue. */
  @Override
  void onPush() {
    if (next.accept(port.grab())) {
      chain.drive();
    } else {
      chain.afterWork(1);
    }
  }

  @Override
  protected boolean gainsFromCopy() {
    return true;
  }
}
