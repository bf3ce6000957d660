package dev.weir.internal.host;

import dev.weir.Done;
import dev.weir.NonFailureCancellation;
import dev.weir.StreamDetachedException;
import dev.weir.function.Effect;
import dev.weir.function.Procedure;
import dev.weir.internal.util.Log;
import dev.weir.stage.AsyncCallback;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/**
 * An {@link AsyncCallback}. An island's mailbox never closes, so every invocation is run; whether
 * the stage has stopped is decided there, where it cannot change meanwhile.
 */
public final class StageCallback<T> implements AsyncCallback<T> {
  private final LogicStage stage;
  private final Procedure<? super T> handler;
  private final @Nullable Procedure<? super T> ifStopped;

  public StageCallback(
      LogicStage stage, Procedure<? super T> handler, @Nullable Procedure<? super T> ifStopped) {
    this.stage = stage;
    this.handler = handler;
    this.ifStopped = ifStopped;
  }

  @Override
  public void invoke(T event) {
    stage.mail.post(new Invocation(event, null));
  }

  @Override
  public CompletionStage<Done> invokeWithFeedback(T event) {
    CompletableFuture<Done> feedback = new CompletableFuture<>();
    stage.mail.post(new Invocation(event, feedback));
    return feedback;
  }

  private final class Invocation implements Runnable, Effect {
    private final T event;
    private final @Nullable CompletableFuture<Done> feedback;

    Invocation(T event, @Nullable CompletableFuture<Done> feedback) {
      this.event = event;
      this.feedback = feedback;
    }

    @Override
    public void run() {
      stage.startOnce(); // Mail is read between laps, and may come before the stage's start.
      if (stage.isStopped()) {
        turnAway();
      } else {
        stage.call(this);
      }
    }

    @Override
    public void apply() throws Exception {
      try {
        handler.apply(event);
      } catch (Throwable failure) {
        if (feedback != null) {
          feedback.completeExceptionally(failure);
        }
        throw failure;
      }
      if (feedback != null) {
        feedback.complete(Done.getInstance());
      }
    }

    private void turnAway() {
      try {
        if (ifStopped != null) {
          ifStopped.apply(event);
        }
      } catch (Throwable failure) {
        Log.error("An ifStopped handler of " + stage.describe() + " threw", failure);
      }
      if (feedback != null) {
        Throwable cause = stage.stopCause();
        feedback.completeExceptionally(
            new StreamDetachedException(
                stage.describe() + " has stopped",
                cause instanceof NonFailureCancellation ? null : cause));
      }
    }
  }
}
