package dev.weir.actors;

import dev.weir.runtime.ActorRef;
import dev.weir.runtime.Cancellable;
import dev.weir.runtime.Terminated;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Whom one actor watches. Only its turn may call. */
final class Watches<T> {
  private final ActorCell<T> cell;
  private final Map<ActorRef<?>, Notice> watched = new LinkedHashMap<>();

  Watches(ActorCell<T> cell) {
    this.cell = cell;
  }

  /** A null message asks for the signal. A later call replaces what an earlier one asked for. */
  void watch(ActorRef<?> other, @Nullable T message) {
    Notice notice = watched.computeIfAbsent(other, Notice::new);
    notice.message = message;
    if (notice.registration == null) {
      notice.registration = other.onTermination(() -> cell.send(notice));
    }
  }

  void unwatch(ActorRef<?> other) {
    Notice notice = watched.remove(other);
    if (notice != null && notice.registration != null) {
      notice.registration.cancel();
    }
  }

  void unwatchAll() {
    List.copyOf(watched.keySet()).forEach(this::unwatch);
  }

  private final class Notice extends Mail {
    private final ActorRef<?> other;
    @Nullable T message;
    @Nullable Cancellable registration;

    Notice(ActorRef<?> other) {
      this.other = other;
    }

    @Override
    void open() throws Exception {
      if (!watched.remove(other, this)) {
        return;
      }
      if (message != null) {
        cell.receiveBare(message);
      } else if (!signal()) {
        throw new DeathPactException(other);
      }
    }

    private boolean signal() throws Exception {
      ActorContext<T> context = cell.context;
      if (other instanceof CellRef<?> child
          && child.cell.failure != null
          && child.home == cell.system.home
          && child.path().parent().equals(cell.self.path())) {
        context.failedChild = new ChildFailed(other, child.cell.failure);
      }
      try {
        return cell.signal(new Terminated(other))
            || (context.failedChild != null && cell.signal(context.failedChild));
      } finally {
        context.failedChild = null;
      }
    }
  }
}
