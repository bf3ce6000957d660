package dev.weir.internal.engine;

import dev.weir.stage.OutHandler;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The last step of a chain that feeds an ordinary port. */
class OutletStep<T> extends SinkStep<T> {
  final Output<T> port;

  OutletStep(Output<T> port) {
    this.port = port;
  }

  @Override
  protected final void onStart() {
    port.setHandler(new Handler(chain));
    port.line = Line.from(port);
  }

  @Override
  protected final boolean hasDemand() {
    return port.isAvailable();
  }

  @Override
  public boolean accept(T element) {
    Line line = port.line;
    if (line != null) {
      return line.push(element);
    }
    port.push(element);
    return false;
  }

  @Override
  protected final void onStop(@Nullable Throwable cause) {
    if (cause == null) {
      port.complete();
    } else {
      port.fail(cause);
    }
    port.detach();
  }

  @Override
  protected boolean gainsFromCopy() {
    return false;
  }

  /** Finds the step anew each time, since a copy may have replaced it. */
  private record Handler(Chain chain) implements OutHandler {
    @Override
    public void onPull() {
      chain.drive();
    }

    @Override
    public void onDownstreamFinish(Throwable cause) {
      Objects.requireNonNull(chain.last()).end(cause);
      chain.drive();
    }
  }
}
