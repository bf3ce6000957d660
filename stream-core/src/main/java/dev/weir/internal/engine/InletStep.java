package dev.weir.internal.engine;

import dev.weir.stage.InHandler;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The first step of a chain that an ordinary port feeds. */
class InletStep<T> extends SourceStep<T> {
  final Input<T> port;

  InletStep(Input<T> port) {
    this.port = port;
  }

  @Override
  protected void onStart() {
    port.setHandler(new Handler(chain));
  }

  @Override
  protected boolean onPull() {
    if (!port.hasBeenPulled()) {
      port.pull();
    }
    return false;
  }

  void onPush() {
    if (next.accept(port.grab())) {
      port.pull();
    }
    chain.afterWork(1);
  }

  @Override
  protected final void onStop(@Nullable Throwable cause) {
    port.close(cause);
    port.detach();
  }

  @Override
  protected boolean gainsFromCopy() {
    return false;
  }

  /** Finds the step anew each time, since a copy may have replaced it. */
  private record Handler(Chain chain) implements InHandler {
    private InletStep<?> step() {
      return (InletStep<?>) Objects.requireNonNull(chain.first());
    }

    @Override
    public void onPush() {
      step().onPush();
    }

    @Override
    public void onUpstreamFinish() {
      step().complete();
      chain.drive();
    }

    @Override
    public void onUpstreamFailure(Throwable cause) {
      step().fail(cause);
      chain.drive();
    }
  }
}
