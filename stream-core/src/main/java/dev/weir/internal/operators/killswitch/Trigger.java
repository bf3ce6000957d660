package dev.weir.internal.operators.killswitch;

import dev.weir.internal.util.Arguments;
import dev.weir.stage.AsyncCallback;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The state of a kill switch: it fires once. Any thread may call. */
public final class Trigger {
  /** The running stages. Each leaves when it stops, so a long-lived switch keeps none alive. */
  private final Set<AsyncCallback<Optional<Throwable>>> listeners = new LinkedHashSet<>();

  private boolean fired;
  private Optional<Throwable> failure = Optional.empty();

  public void shutdown() {
    fire(Optional.empty());
  }

  public void abort(Throwable cause) {
    fire(Optional.of(Arguments.notNull(cause, "cause")));
  }

  private void fire(Optional<Throwable> outcome) {
    List<AsyncCallback<Optional<Throwable>>> running;
    synchronized (this) {
      if (fired) {
        return;
      }
      fired = true;
      failure = outcome;
      running = List.copyOf(listeners);
      listeners.clear();
    }
    // Outside the lock: a dispatcher may run the stream on this very thread.
    running.forEach(listener -> listener.invoke(outcome));
  }

  /** False, and {@code listener} will hear nothing, if the trigger has fired already. */
  synchronized boolean listen(AsyncCallback<Optional<Throwable>> listener) {
    return !fired && listeners.add(listener);
  }

  synchronized void forget(AsyncCallback<Optional<Throwable>> listener) {
    listeners.remove(listener);
  }

  synchronized Optional<Throwable> failure() {
    return failure;
  }
}
