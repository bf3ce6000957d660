package dev.weir.remote.internal;

import dev.weir.actors.internal.Check;
import dev.weir.runtime.ActorRef;
import dev.weir.runtime.Cancellable;
import dev.weir.runtime.Watchers;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The watches that cross one contact, in both directions. They end with it. */
final class Watches {
  /** All local watchers of one remote actor, who share one watch on the wire. */
  private static final class Watched {
    final Watchers watchers = new Watchers();
    int count;
  }

  private final Endpoint endpoint;
  private final SendQueue queue;

  // Guarded by this, which also keeps a watch and an unwatch of one actor in order.
  private final Map<Long, Watched> theirActors = new LinkedHashMap<>();
  private boolean ended;

  /** Only the endpoint's turn touches this. */
  private final Map<Long, Cancellable> ourActors = new LinkedHashMap<>();

  Watches(Endpoint endpoint, SendQueue queue) {
    this.endpoint = endpoint;
    this.queue = queue;
  }

  static Cancellable fire(Runnable watcher) {
    Watchers gone = new Watchers();
    gone.terminate();
    return gone.add(watcher);
  }

  /** Any thread may call. */
  Cancellable add(long id, Runnable watcher) {
    Check.notNull(watcher, "watcher");
    Watched watched;
    synchronized (this) {
      watched = ended ? null : theirActors.computeIfAbsent(id, unused -> new Watched());
      if (watched != null && watched.count++ == 0) {
        send(Envelope.WATCH, id);
      }
    }
    if (watched == null) {
      return fire(watcher);
    }
    Cancellable registration = watched.watchers.add(watcher);
    return new Cancellable() {
      @Override
      public boolean cancel() {
        boolean cancelled = registration.cancel();
        if (cancelled) {
          release(id, watched);
        }
        return cancelled;
      }

      @Override
      public boolean isCancelled() {
        return registration.isCancelled();
      }
    };
  }

  private synchronized void release(long id, Watched watched) {
    if (--watched.count == 0 && theirActors.remove(id, watched)) {
      send(Envelope.UNWATCH, id);
    }
  }

  void onTerminated(long id) {
    Watched watched;
    synchronized (this) {
      watched = theirActors.remove(id);
    }
    if (watched != null) {
      watched.watchers.terminate();
    }
  }

  void onWatch(long id) {
    ActorRef<?> actor = endpoint.refs().find(id);
    if (actor == null) {
      send(Envelope.TERMINATED, id);
    } else if (!ourActors.containsKey(id)) {
      Runnable report =
          () -> {
            send(Envelope.TERMINATED, id); // Behind the actor's last messages.
            endpoint.execute(() -> ourActors.remove(id));
          };
      ourActors.put(id, actor.onTermination(report));
    }
  }

  void onUnwatch(long id) {
    Cancellable registration = ourActors.remove(id);
    if (registration != null) {
      registration.cancel();
    }
  }

  void end() {
    List<Watched> all;
    synchronized (this) {
      ended = true;
      all = List.copyOf(theirActors.values());
      theirActors.clear();
    }
    all.forEach(watched -> watched.watchers.terminate());
    ourActors.values().forEach(Cancellable::cancel);
    ourActors.clear();
  }

  private void send(int type, long id) {
    Encoder record = Envelope.record(endpoint, type, 9);
    record.writeLong(id);
    queue.offer(record, null);
  }
}
