package dev.weir.actors;

import dev.weir.function.Function;
import dev.weir.runtime.ActorRef;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Another door to an actor, for messages of another type. It ends with the actor. */
@SuppressWarnings("serial") // Only its address is written.
final class AdapterRef<M, T> extends HomeRef<M> {
  private final ActorCell<T> cell;
  private final Function<M, T> latest = this::adapt;

  /** Only the actor touches this. Null once it has stopped. */
  @Nullable Function<? super M, ? extends T> adapter;

  AdapterRef(ActorCell<T> cell) {
    super(cell.system.home, cell.self.path().child("$adapter"), cell.watchers);
    this.cell = cell;
  }

  @Override
  protected void deliver(M message, @Nullable ActorRef<?> sender) {
    cell.deliver(message, sender, latest);
  }

  private T adapt(M message) throws Exception {
    return Objects.requireNonNull(adapter).apply(message);
  }
}
