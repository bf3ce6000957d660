package dev.weir.internal.operators.killswitch;

import dev.weir.internal.island.Waker;
import dev.weir.internal.util.Arguments;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The state of a kill switch: it fires once. Any thread may call. */
public final class Trigger {
  /** The running stages. Each leaves when it stops, so a long-lived switch keeps none alive. */
  private final Map<Object, Waker> listeners = new LinkedHashMap<>();

  private volatile boolean fired;

  /** Written before {@code fired}. */
  private @Nullable Throwable failure;

  public void shutdown() {
    fire(null);
  }

  public void abort(Throwable cause) {
    fire(Arguments.notNull(cause, "cause"));
  }

  private void fire(@Nullable Throwable cause) {
    List<Waker> running;
    synchronized (this) {
      if (fired) {
        return;
      }
      failure = cause;
      fired = true;
      running = List.copyOf(listeners.values());
      listeners.clear();
    }
    // Outside the lock: a dispatcher may run the stream on this very thread.
    running.forEach(Waker::wake);
  }

  /** The caller must look at {@link #hasFired} afterwards. */
  synchronized void listen(Object listener, Waker waker) {
    if (!fired) {
      listeners.put(listener, waker);
    }
  }

  synchronized void forget(Object listener) {
    listeners.remove(listener);
  }

  boolean hasFired() {
    return fired;
  }

  /** Once it has fired: null for a shutdown. */
  @Nullable Throwable failure() {
    return failure;
  }
}
