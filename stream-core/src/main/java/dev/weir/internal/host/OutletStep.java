package dev.weir.internal.host;

/** Calls a logic's {@code onPull}, for as long as that pushes and the next step wants more. */
final class OutletStep<T> extends AtOutlet<T> {
  @SuppressWarnings("UnusedVariable") // Only chooses the copy, so that each calls one class.
  private final Class<?> handlerClass;

  OutletStep(OutPort<T> port, Class<?> handlerClass) {
    super(port);
    this.handlerClass = handlerClass;
  }

  @Override
  protected boolean onPull() {
    OutPort<T> out = port;
    LogicStage stage = out.stage;
    boolean wanted = out.unpark();
    while (wanted && out.state == 0 && spend()) {
      out.state = OutPort.AVAILABLE;
      island.activeHost = stage.number;
      try {
        out.handler.onPull();
      } catch (Throwable failure) {
        stage.handlerFailed(failure);
      }
      if (out.state != OutPort.PUSHED || stage.firstPushed != null) {
        stage.afterHandler();
        break;
      }
      wanted = next.accept(out.take());
    }
    return false;
  }
}
