package dev.weir.runtime;

import dev.weir.function.Effect;
import dev.weir.internal.util.Arguments;
import dev.weir.internal.util.Owed;
import java.util.concurrent.CompletableFuture;

/**
 * The future of an actor's answer, for a library that implements asking. A snapshot follows a
 * stream's wait for it, or for a future that depends on it, to the queue that the actor waits for.
 */
public final class Answer<T> extends CompletableFuture<T> {
  static {
    Owed.findThrough(future -> future instanceof Answer<?> answer ? answer.owed : null);
  }

  private final Owed owed;

  /** An answer that the actor {@code asked} has yet to give. */
  public Answer(ActorRef<?> asked) {
    owed = new Owed(Arguments.notNull(asked, "asked"), this);
  }

  private Answer(Owed owed) {
    this.owed = owed;
  }

  /**
   * Runs the code that handles the request. If that offers to a queue or pulls from one, the answer
   * is taken to wait for that.
   */
  public void whileHandling(Effect handler) throws Exception {
    owed.whileHandling(Arguments.notNull(handler, "handler"));
  }

  @Override
  public <U> CompletableFuture<U> newIncompleteFuture() {
    return new Answer<>(owed);
  }
}
