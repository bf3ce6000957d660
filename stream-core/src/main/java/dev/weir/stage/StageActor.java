package dev.weir.stage;

import dev.weir.runtime.ActorRef;
import org.jspecify.annotations.Nullable;

/**
 * A stage's actor, as the stage sees it. Only the stage may call these methods; the {@link #ref}
 * may go anywhere. The actor ends with the stage, and later messages go to the discard hook. Only
 * Weir implements this interface.
 */
public interface StageActor {
  /** Handles a message inside the stage. What it throws fails the stage. */
  @FunctionalInterface
  interface Receive {
    /** Handles one message, inside the stage. The sender is null if it had none. */
    void onMessage(@Nullable ActorRef<?> sender, Object message) throws Exception;
  }

  /** The ref by which others send the stage messages. */
  ActorRef<Object> ref();

  /** Replaces what handles the messages. */
  void become(Receive receive);

  /** Asks for a {@link dev.weir.runtime.Terminated} message when {@code other} has stopped. */
  void watch(ActorRef<?> other);

  /** After this no {@code Terminated} arrives for {@code other}, even if it has already stopped. */
  void unwatch(ActorRef<?> other);

  /** Ends the actor, and leaves the stage running. */
  void stop();
}
