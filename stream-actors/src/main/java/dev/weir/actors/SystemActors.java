package dev.weir.actors;

import dev.weir.runtime.ActorRef;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The actors beside the guardian, which stop when it has. Any thread may call. */
final class SystemActors {
  private final ActorSystem<?> system;
  private final Runnable onAllStopped;

  // Guarded by this, under which nothing is sent.
  private final Children children;
  private boolean closed;

  SystemActors(ActorSystem<?> system, Runnable onAllStopped) {
    this.system = system;
    this.onAllStopped = onAllStopped;
    this.children =
        new Children(system, system.home.root.child("system"), system.dispatcher(), this::remove);
  }

  <U> ActorRef<U> spawn(Behavior<U> behavior, @Nullable String name, Props props) {
    ActorCell<U> cell;
    synchronized (this) {
      if (closed) {
        throw new IllegalStateException(
            "Cannot start an actor: system '" + system.name() + "' has been terminated");
      }
      cell = children.add(behavior, name, props);
    }
    cell.launch();
    return cell.self;
  }

  /** Called once. */
  void stopAll() {
    List<ActorCell<?>> running;
    boolean none;
    synchronized (this) {
      closed = true;
      running = children.all();
      none = children.isEmpty();
    }
    running.forEach(ActorCell::requestStop);
    if (none) {
      onAllStopped.run();
    }
  }

  private void remove(ActorCell<?> cell) {
    boolean last;
    synchronized (this) {
      children.remove(cell);
      last = closed && children.isEmpty();
    }
    if (last) {
      onAllStopped.run();
    }
  }
}
