package dev.weir.remote.internal.streams;

import dev.weir.Done;
import dev.weir.NonFailureCancellation;
import dev.weir.StreamDetachedException;
import dev.weir.graph.Attributes;
import dev.weir.graph.Inlet;
import dev.weir.graph.SinkShape;
import dev.weir.stage.AbruptStageTerminationException;
import dev.weir.stage.AsyncCallback;
import dev.weir.stage.SinkLogic;
import dev.weir.stage.StageReport;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/**
 * The upstream end of a stream ref. It pulls only what it has credit for, so no element waits here
 * for the receiver. It runs until the receiver has stopped, and so learns how the stream ended.
 */
final class Sender<T> extends SinkLogic<T> {
  private final Inlet<T> in;
  private final AsyncCallback<Signal> signals =
      createAsyncCallback(this::onSignal, this::afterStop);
  private final Meeting meeting;
  private @Nullable CompletableFuture<Done> confirmation;

  private @Nullable Outbox outbox;
  private String peer = "";
  private long sent;
  private long sentBytes;
  private long elementLimit;
  private long byteLimit;

  private boolean ended;
  private boolean delivered;

  /** What the stream ended with on this side, and the receiver is to fail with. */
  private @Nullable Throwable failure;

  /** With no origin, this end makes the ref. */
  Sender(SinkShape<T> shape, @Nullable Origin origin, Attributes attributes) {
    super(shape);
    in = shape.in();
    meeting = Meeting.of(origin, "SourceRef", signals::invoke, attributes);
  }

  Origin origin() {
    return meeting.origin();
  }

  /** From now on the outcome is told through the result, and not through the log. */
  CompletionStage<Done> confirmation() {
    confirmation = new CompletableFuture<>();
    return confirmation;
  }

  @Override
  public void preStart() {
    setKeepGoing(true);
    meeting.start(materializer());
  }

  @Override
  public boolean accept(T element) {
    Outbox open = Objects.requireNonNull(outbox);
    try {
      sentBytes += open.add(element);
    } catch (Throwable notEncoded) {
      discard(element);
      if (confirmation == null) {
        reportFailure(notEncoded);
      }
      cancel(in, notEncoded);
      end(notEncoded);
      return false;
    }
    sent++;
    if (hasCredit()) {
      return true;
    }
    open.flush();
    return false;
  }

  private boolean hasCredit() {
    return sent < elementLimit && sentBytes < byteLimit;
  }

  @Override
  public void onUpstreamFinish() {
    end(null);
  }

  @Override
  public void onUpstreamFailure(Throwable cause) {
    end(cause);
  }

  private void end(@Nullable Throwable cause) {
    if (ended) {
      return;
    }
    ended = true;
    failure = cause;
    if (outbox != null) {
      outbox.close(cause);
    }
  }

  private void onSignal(Signal signal) {
    if (signal instanceof Signal.Credit credit) {
      elementLimit = credit.elements();
      byteLimit = credit.bytes();
      if (hasCredit() && !hasBeenPulled(in)) {
        tryPull(in);
      }
    } else if (signal instanceof Signal.Opened opened) {
      peer = opened.link().peer();
      outbox = new Outbox(opened.link(), materializer().dispatcher());
      if (ended) {
        outbox.close(failure);
      }
    } else if (signal instanceof Signal.Stop stop) {
      onStop(stop);
    } else if (signal instanceof Signal.Lost lost) {
      giveUp(lost.cause());
    } else {
      giveUp(new IllegalStateException("Both ends of a stream ref send; the other is on " + peer));
    }
  }

  private void onStop(Signal.Stop stop) {
    Throwable cause = failure != null ? failure : stop.failure();
    delivered = ended && cause == null && stop.emitted() == sent;
    end(null); // The receiver has stopped, and only needs to know that nothing follows.
    cancelStage(cause != null ? cause : NonFailureCancellation.NO_MORE_ELEMENTS_NEEDED);
  }

  /** Upstream does not show why it was cancelled, so the confirmation or the log has to. */
  private void giveUp(Throwable cause) {
    if (failure != null) {
      reportFailure(failure);
    }
    if (confirmation == null) {
      reportFailure(cause);
      cancelStage(cause);
    } else {
      failStage(cause);
    }
  }

  private void afterStop(Signal signal) {
    if (signal instanceof Signal.Opened opened) {
      opened.link().send(new Signal.End(0, failure != null ? failure : whyStopped()));
    }
  }

  private Throwable whyStopped() {
    return stopCause().orElseGet(() -> new AbruptStageTerminationException(this));
  }

  @Override
  public void postStop() {
    meeting.stop();
    Throwable cause = whyStopped();
    end(cause);
    if (confirmation == null) {
      return;
    }
    if (delivered) {
      confirmation.complete(Done.getInstance());
    } else if (cause instanceof NonFailureCancellation) {
      confirmation.completeExceptionally(
          new StreamDetachedException("The stream on " + peer + " cancelled before the end", null));
    } else {
      confirmation.completeExceptionally(cause);
    }
  }

  @Override
  public void report(StageReport report) {
    if (outbox == null) {
      report.waitsFor(meeting.waitsFor());
    } else if (ended) {
      report.waitsFor(peer + " to confirm the end");
    } else if (!hasCredit()) {
      report.waitsFor("credit from " + peer);
    } else {
      report.note("sends to " + peer);
      report.mayBeWoken();
    }
  }
}
