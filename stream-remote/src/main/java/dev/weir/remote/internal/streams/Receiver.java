package dev.weir.remote.internal.streams;

import dev.weir.NonFailureCancellation;
import dev.weir.NotUsed;
import dev.weir.graph.Attributes;
import dev.weir.graph.Outlet;
import dev.weir.graph.SourceShape;
import dev.weir.stage.AsyncCallback;
import dev.weir.stage.SourceLogic;
import dev.weir.stage.StageReport;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * The downstream end of a stream ref. It holds batches as they arrived, decodes an element when it
 * is pulled, and gives back credit for it. Whatever ends the stream comes after those elements.
 */
final class Receiver<T> extends SourceLogic<T> {
  private final Outlet<T> out;
  private final Attributes attributes;
  private final AsyncCallback<Signal> signals =
      createAsyncCallback(this::onSignal, this::afterStop);
  private final AsyncCallback<NotUsed> drained = createAsyncCallback(unused -> endIfDrained());
  private final Meeting meeting;
  private final Queue<Elements> batches = new ArrayDeque<>();

  private @Nullable Link link;
  private Window elements = new Window(0);
  private Window bytes = new Window(0);

  private boolean ended;

  /** What the stream ends with, unless it completes or downstream has heard. */
  private @Nullable Throwable failure;

  /** What the sender is told: a failure on this side, as opposed to one that it knows of. */
  private @Nullable Throwable ownFailure;

  /** With no origin, this end makes the ref. */
  Receiver(SourceShape<T> shape, @Nullable Origin origin, Attributes attributes) {
    super(shape);
    out = shape.out();
    this.attributes = attributes;
    meeting = Meeting.of(origin, "SinkRef", signals::invoke, attributes);
  }

  Origin origin() {
    return meeting.origin();
  }

  @Override
  public void preStart() {
    meeting.start(materializer());
  }

  @Override
  @SuppressWarnings("unchecked") // The ref's type is the users' word for what the sender sends.
  public @Nullable T poll() throws Exception {
    Elements batch = batches.peek();
    if (batch == null) {
      return null;
    }
    int bytesBefore = batch.remainingBytes();
    T element = (T) batch.next();
    elements.consumed++;
    bytes.consumed += bytesBefore - batch.remainingBytes();
    if (batch.remaining() == 0) {
      batches.remove();
      if (ended && batches.isEmpty()) {
        // Not yet, so that the sender hears if this last element fails the next operator.
        drained.invoke(NotUsed.getInstance());
      }
    }
    if (elements.isDue() || bytes.isDue()) {
      giveCredit();
    }
    return element;
  }

  private void giveCredit() {
    Signal credit = new Signal.Credit(elements.renew(), bytes.renew());
    if (link != null && !ended) {
      link.send(credit);
    }
  }

  private void onSignal(Signal signal) throws Exception {
    if (signal instanceof Signal.Batch batch) {
      onBatch(batch);
    } else if (signal instanceof Signal.Opened opened) {
      link = opened.link();
      elements = new Window(Settings.bufferCapacity(attributes, link));
      bytes = new Window(Settings.bufferBytes(attributes));
      giveCredit();
    } else if (signal instanceof Signal.End end) {
      checkSequence(end.sent());
      end(end.failure());
    } else if (signal instanceof Signal.Lost lost) {
      end(lost.cause());
    } else {
      throw broken("receives too");
    }
  }

  private void onBatch(Signal.Batch batch) throws Exception {
    checkSequence(batch.first());
    Elements arrived = batch.elements();
    if (arrived.remaining() > elements.unused() || bytes.unused() <= 0) {
      throw broken("sent more than it had credit for");
    }
    elements.received += arrived.remaining();
    bytes.received += arrived.remainingBytes();
    batches.add(arrived);
    if (isAvailable(out)) {
      onPull();
    }
  }

  private void checkSequence(long sentBefore) {
    if (sentBefore != elements.received) {
      throw broken("has sent " + sentBefore + " elements, but " + elements.received + " arrived");
    }
  }

  private IllegalStateException broken(String what) {
    return new IllegalStateException("The other end of a stream ref, on " + peer() + ", " + what);
  }

  /** The first ending stands: a node may well leave once it has sent its last element. */
  private void end(@Nullable Throwable cause) {
    if (!ended) {
      ended = true;
      failure = cause;
      endIfDrained();
    }
  }

  private void endIfDrained() {
    if (!batches.isEmpty()) {
      return;
    }
    if (failure == null) {
      completeStage();
    } else {
      failStage(failure);
    }
  }

  @Override
  public void postStop() {
    meeting.stop();
    Throwable cause = stopCause().orElse(null);
    if (cause != failure) {
      ownFailure = cause instanceof NonFailureCancellation ? null : cause;
      reportUnseen(failure);
    }
    if (link != null) {
      link.send(new Signal.Stop(elements.consumed, ownFailure));
    }
    batches.forEach(this::discardAll);
    batches.clear();
  }

  /** The sender goes on until it hears of the stop, and what it sends meanwhile is discarded. */
  private void afterStop(Signal signal) {
    if (signal instanceof Signal.Opened opened) {
      opened.link().send(new Signal.Stop(0, ownFailure));
    } else if (signal instanceof Signal.Batch batch) {
      discardAll(batch.elements());
    } else if (signal instanceof Signal.End end) {
      reportUnseen(end.failure());
    }
  }

  private void reportUnseen(@Nullable Throwable cause) {
    if (cause != null) {
      reportFailure(cause);
    }
  }

  private void discardAll(Elements batch) {
    while (batch.remaining() > 0 && attributes.hasDiscardHook()) {
      try {
        attributes.discard(batch.next());
      } catch (Exception undecodable) {
        reportFailure(undecodable);
        return;
      }
    }
  }

  private String peer() {
    return link == null ? "no node" : link.peer();
  }

  @Override
  public void report(StageReport report) {
    if (link == null) {
      report.waitsFor(meeting.waitsFor());
      return;
    }
    report.buffer(elements.received - elements.consumed, elements.size);
    if (batches.isEmpty()) {
      report.waitsFor("elements from " + peer());
    } else {
      report.note("receives from " + peer());
    }
  }
}
