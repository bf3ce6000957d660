package dev.weir.actors;

import dev.weir.runtime.ActorPath;
import dev.weir.runtime.ActorRef;
import org.jspecify.annotations.Nullable;

/** The ref of any actor but the guardian, whose ref is the system. */
@SuppressWarnings("serial") // Only its address is written.
final class CellRef<T> extends HomeRef<T> {
  final ActorCell<T> cell;

  CellRef(ActorCell<T> cell, ActorPath path) {
    super(cell.system.home, path, cell.watchers);
    this.cell = cell;
  }

  @Override
  protected void deliver(T message, @Nullable ActorRef<?> sender) {
    cell.deliver(message, sender);
  }
}
