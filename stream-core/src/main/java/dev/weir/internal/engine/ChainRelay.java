package dev.weir.internal.engine;

/** The relay into a chain, which ends a line. */
final class ChainRelay<T> extends Relay {
  private final InletStep<T> inlet;

  @SuppressWarnings("UnusedVariable") // Only chooses the copy, so that each calls one class.
  private final Class<?> stepClass;

  ChainRelay(InletStep<T> inlet, Class<?> stepClass) {
    this.inlet = inlet;
    this.stepClass = stepClass;
  }

  @Override
  void link(Copyable following) {
    throw new IllegalStateException("A chain ends a line");
  }

  @Override
  void attach() {
    depth = inlet.chain.length();
  }

  @Override
  boolean servePush() {
    boolean pulled = false;
    try {
      pulled = inlet.next.accept(inlet.port.takeRelayed());
      if (!pulled) {
        inlet.port.withdrawPull();
      }
      inlet.chain.afterWork(1);
    } catch (Throwable failure) {
      inlet.chain.handlerFailed(failure);
    }
    return pulled;
  }
}
