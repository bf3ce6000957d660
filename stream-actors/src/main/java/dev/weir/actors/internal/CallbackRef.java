package dev.weir.actors.internal;

import dev.weir.runtime.ActorPath;
import dev.weir.runtime.ActorRef;
import dev.weir.runtime.Cancellable;
import dev.weir.runtime.PoisonPill;
import dev.weir.runtime.Watchers;
import dev.weir.stage.AsyncCallback;
import org.jspecify.annotations.Nullable;

/** A ref into a stage. Unlike the stage's actor it exists early enough to be materialized. */
@SuppressWarnings("serial") // Only its address is written.
public class CallbackRef<T> extends ActorRef<T> {
  private static final ActorPath STAGES = ActorPath.root("streams").child("stages");

  private final AsyncCallback<T> callback;
  private final Watchers watchers = new Watchers();

  public CallbackRef(String name, AsyncCallback<T> callback) {
    super(STAGES.child(name));
    this.callback = callback;
  }

  /** For the stage's {@code postStop}. */
  public final void terminate() {
    watchers.terminate();
  }

  @Override
  public final Cancellable onTermination(Runnable watcher) {
    return watchers.add(watcher);
  }

  @Override
  protected final void deliver(T message, @Nullable ActorRef<?> sender) {
    if (message != PoisonPill.getInstance()) {
      callback.invoke(message);
    }
  }
}
