package dev.weir.actors;

import dev.weir.AbruptTerminationException;
import dev.weir.actors.internal.ProxyRef;
import dev.weir.actors.internal.Refs;
import dev.weir.runtime.ActorRef;
import dev.weir.runtime.Answer;
import dev.weir.runtime.DeadLetter;
import dev.weir.runtime.PoisonPill;
import dev.weir.runtime.Scheduler;
import dev.weir.runtime.Watchers;
import java.time.Duration;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Takes the one answer to an ask, and ends when its future is complete. */
@SuppressWarnings("serial") // Only its address is written.
final class ReplyRef<A> extends HomeRef<A> implements ProxyRef.Asker {
  final Answer<A> answer;

  // Set before the request is sent, which publishes them.
  private @Nullable ActorRef<?> target;
  private @Nullable Object request;

  ReplyRef(Home home, ActorRef<?> asked, Watchers watchers) {
    super(home, home.replyPath, watchers);
    answer = new Answer<>(asked);
    answer.whenComplete(
        (value, failure) -> {
          request = null;
          watchers.terminate();
        });
  }

  /** Sees to it that the future completes even if no answer comes. */
  void expect(ActorRef<?> target, Object request, Duration timeout, Scheduler scheduler) {
    this.target = target;
    this.request = request;
    String type = request.getClass().getName();
    Runnable onTimeout =
        () ->
            answer.completeExceptionally(
                new TimeoutException(target + " did not answer a " + type + " within " + timeout));
    onTermination(scheduler.scheduleOnce(timeout, onTimeout)::cancel);
    if (home != Home.NOWHERE) {
      Runnable onEnd =
          () ->
              answer.completeExceptionally(
                  new AbruptTerminationException(
                      "The system of " + target + " ended before an answer came", null));
      onTermination(home.ended.add(onEnd)::cancel);
    }
    if (target instanceof HomeRef<?> owned
        ? owned.watchers.isTerminated()
        : Refs.hasStopped(target)) {
      onUndelivered(request, target);
    }
  }

  /**
   * Only a request that its target never got is known to stay unanswered: an actor may pass one on
   * and then stop. The end of a whole system has a failure of its own.
   */
  void onUndelivered(Object message, ActorRef<?> recipient) {
    if (message == request && recipient.equals(target) && !(recipient instanceof ActorSystem)) {
      String text = recipient + " had stopped when it was asked a " + message.getClass().getName();
      Runnable fail =
          () -> {
            if (!home.terminating) {
              answer.completeExceptionally(new TimeoutException(text));
            }
          };
      onTermination(recipient.onTermination(fail)::cancel);
    }
  }

  @Override
  public void onNotSent(Object message, ActorRef<?> recipient, String reason) {
    if (message == request && recipient.equals(target)) {
      answer.completeExceptionally(
          new TimeoutException(recipient + " could not be asked: " + reason));
    }
  }

  @Override
  protected void deliver(A message, @Nullable ActorRef<?> sender) {
    if (message != PoisonPill.INSTANCE && !answer.complete(message)) {
      home.deadLetter(message, sender, this, DeadLetter.Reason.NO_RECIPIENT);
    }
  }
}
