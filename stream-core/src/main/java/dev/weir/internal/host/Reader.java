package dev.weir.internal.host;

import dev.weir.function.Procedure;
import dev.weir.stage.InHandler;
import java.util.ArrayList;
import java.util.List;

/** Stands in for an inlet's handler until it has read so many elements. */
final class Reader<T> implements InHandler {
  private final InPort<T> port;
  private final int count;
  private final Procedure<? super List<T>> andThen;
  private final Procedure<? super List<T>> onClose;
  private final List<T> elements = new ArrayList<>();
  InHandler previous;

  Reader(
      InPort<T> port,
      InHandler previous,
      int count,
      Procedure<? super List<T>> andThen,
      Procedure<? super List<T>> onClose) {
    this.port = port;
    this.previous = previous;
    this.count = count;
    this.andThen = andThen;
    this.onClose = onClose;
  }

  void advance() throws Exception {
    if (elements.size() < count && port.isAvailable()) {
      elements.add(port.grab());
    }
    if (elements.size() == count) {
      andThen.apply(end());
    } else if (port.isClosed()) {
      onClose.apply(end());
    } else if (!port.hasBeenPulled()) {
      port.pull();
    }
  }

  /** Gives the port back, and returns what was read. */
  List<T> end() {
    port.restoreHandler(previous);
    return elements;
  }

  @Override
  public void onPush() throws Exception {
    advance();
  }

  @Override
  public void onUpstreamFinish() throws Exception {
    advance();
    previous.onUpstreamFinish();
  }

  @Override
  public void onUpstreamFailure(Throwable cause) throws Exception {
    port.abortReading();
    previous.onUpstreamFailure(cause);
  }
}
