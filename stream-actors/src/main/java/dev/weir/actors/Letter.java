package dev.weir.actors;

import dev.weir.actors.internal.Check;
import dev.weir.function.Function;
import dev.weir.runtime.ActorRef;
import dev.weir.runtime.DeadLetter;
import org.jspecify.annotations.Nullable;

/** A message with more to it: a sender, an adapter, or a stay in a stash. */
final class Letter<M, T> extends Mail {
  final M message;
  private final ActorCell<T> cell;
  private final @Nullable ActorRef<?> sender;
  private final Function<? super M, ? extends T> adapter;
  private final boolean takesRoom;

  Letter(
      ActorCell<T> cell,
      M message,
      @Nullable ActorRef<?> sender,
      Function<? super M, ? extends T> adapter,
      boolean takesRoom) {
    this.cell = cell;
    this.message = message;
    this.sender = sender;
    this.adapter = adapter;
    this.takesRoom = takesRoom;
  }

  /** The same letter with {@code wrap} in place of its adapter. */
  Letter<M, T> through(Function<? super M, ? extends T> wrap) {
    return new Letter<>(cell, message, sender, wrap, takesRoom);
  }

  @Override
  void open() throws Exception {
    if (takesRoom) {
      cell.freeRoom();
    }
    cell.sender = sender;
    try {
      if (sender instanceof ReplyRef<?> asker) {
        asker.answer.whileHandling(this::handle);
      } else {
        handle();
      }
    } finally {
      cell.sender = null;
    }
  }

  private void handle() throws Exception {
    if (!cell.receive(Check.notNull(adapter.apply(message), "An adapter's result"))) {
      // As it was sent: an adapted dead letter that came back as a new one would circle for ever.
      cell.deadLetter(message, sender, DeadLetter.Reason.UNHANDLED);
    }
  }

  @Override
  void refuse(DeadLetter.Reason reason) {
    if (takesRoom) {
      cell.freeRoom();
    }
    cell.deadLetter(message, sender, reason);
  }

  @Override
  boolean isMessage() {
    return true;
  }
}
