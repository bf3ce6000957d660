package dev.weir.actors.delivery;

import dev.weir.actors.internal.CallbackRef;
import dev.weir.runtime.ActorRef;
import dev.weir.runtime.Cancellable;
import dev.weir.stage.AsyncCallback;
import org.jspecify.annotations.Nullable;

/** A stream's stage as producer or consumer. Unlike an actor, it is told why it is let go. */
@SuppressWarnings("serial") // Only its address is written.
final class StageRef extends CallbackRef<Object> {
  /** Without a failure, all went well. */
  record End(@Nullable Throwable failure) {}

  StageRef(String name, AsyncCallback<Object> callback) {
    super(name, callback);
  }

  static void fail(@Nullable ActorRef<?> ref, Throwable failure) {
    if (ref instanceof StageRef stage) {
      stage.tell(new End(failure));
    }
  }

  static void complete(@Nullable ActorRef<?> ref) {
    if (ref instanceof StageRef stage) {
      stage.tell(new End(null));
    }
  }

  /** Fails the stage when the controller stops, unless that has sent an end of its own. */
  void watch(ActorRef<?> controller) {
    Cancellable watch =
        controller.onTermination(
            () ->
                fail(
                    this,
                    new IllegalStateException("The controller " + controller + " has stopped")));
    onTermination(watch::cancel);
  }
}
