package dev.weir.actors;

import dev.weir.runtime.ActorPath;
import dev.weir.runtime.ActorRef;
import dev.weir.runtime.Cancellable;
import dev.weir.runtime.Watchers;

/** A ref that belongs to one system. */
@SuppressWarnings("serial") // Only its address is written.
abstract class HomeRef<T> extends ActorRef<T> {
  final Home home;
  final Watchers watchers;

  HomeRef(Home home, ActorPath path, Watchers watchers) {
    super(path, home.nextIncarnation());
    this.home = home;
    this.watchers = watchers;
  }

  @Override
  public final Cancellable onTermination(Runnable watcher) {
    return watchers.add(watcher);
  }

  @Override
  protected final ActorRef<Object> deadLetterOffice() {
    return home.deadLetters;
  }
}
