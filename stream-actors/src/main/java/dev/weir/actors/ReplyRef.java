package dev.weir.actors;

import dev.weir.AbruptTerminationException;
import dev.weir.runtime.ActorRef;
import dev.weir.runtime.DeadLetter;
import dev.weir.runtime.PoisonPill;
import dev.weir.runtime.Scheduler;
import dev.weir.runtime.Watchers;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Takes the one answer to an ask, and ends when its future is complete. */
@SuppressWarnings("serial") // Only its address is written.
final class ReplyRef<A> extends HomeRef<A> {
  final CompletableFuture<A> answer = new CompletableFuture<>();

  ReplyRef(Home home, Watchers watchers) {
    super(home, home.replyPath, watchers);
    answer.whenComplete((value, failure) -> watchers.terminate());
  }

  /** Sees to it that the future completes even if no answer comes. */
  void expect(ActorRef<?> target, Class<?> request, Duration timeout, Scheduler scheduler) {
    Runnable onTimeout =
        () ->
            answer.completeExceptionally(
                new TimeoutException(
                    target + " did not answer a " + request.getName() + " within " + timeout));
    onTermination(scheduler.scheduleOnce(timeout, onTimeout)::cancel);
    if (home != Home.NOWHERE) {
      Runnable onEnd =
          () ->
              answer.completeExceptionally(
                  new AbruptTerminationException(
                      "The system of " + target + " ended before an answer came", null));
      onTermination(home.ended.add(onEnd)::cancel);
    }
  }

  @Override
  protected void deliver(A message, @Nullable ActorRef<?> sender) {
    if (message != PoisonPill.INSTANCE && !answer.complete(message)) {
      home.deadLetter(message, sender, this, DeadLetter.Reason.NO_RECIPIENT);
    }
  }
}
