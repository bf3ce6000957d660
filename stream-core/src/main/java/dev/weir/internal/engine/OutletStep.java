package dev.weir.internal.engine;

import dev.weir.stage.OutHandler;
import org.jspecify.annotations.Nullable;

/** The last step of a chain that feeds an ordinary port. */
final class OutletStep<T> extends SinkStep<T> {
  final Output<T> port = new Output<>("out");

  @Override
  protected void onStart() {
    port.setHandler(new Handler());
    port.line = Line.from(port);
  }

  @Override
  protected boolean hasDemand() {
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
  protected void onStop(@Nullable Throwable cause) {
    if (cause == null) {
      port.complete();
    } else {
      port.fail(cause);
    }
    port.detach();
  }

  @Override
  boolean gainsFromCopy() {
    return false;
  }

  private final class Handler implements OutHandler {
    @Override
    public void onPull() {
      chain.drive();
    }

    @Override
    public void onDownstreamFinish(Throwable cause) {
      end(cause);
      chain.drive();
    }
  }
}
