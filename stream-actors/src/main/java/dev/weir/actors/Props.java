package dev.weir.actors;

import dev.weir.actors.internal.Check;
import dev.weir.runtime.Dispatcher;
import dev.weir.runtime.PoisonPill;
import dev.weir.stage.Materializer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Where an actor runs, and how many messages may wait for it. Immutable. By default it has its
 * parent's dispatcher and an unbounded mailbox.
 */
public final class Props {
  enum Threads {
    PARENTS,
    DEFAULT,
    BLOCKING
  }

  private static final Props EMPTY = new Props(Threads.PARENTS, null, 0);

  private final Threads threads;
  private final @Nullable Dispatcher dispatcher;
  private final int capacity;

  private Props(Threads threads, @Nullable Dispatcher dispatcher, int capacity) {
    this.threads = threads;
    this.dispatcher = dispatcher;
    this.capacity = capacity;
  }

  /** The defaults. */
  public static Props empty() {
    return EMPTY;
  }

  /** Runs the actor on this dispatcher. */
  public Props withDispatcher(Dispatcher dispatcher) {
    return new Props(threads, Check.notNull(dispatcher, "dispatcher"), capacity);
  }

  /**
   * Lets {@code capacity} messages wait; one more is a dead letter at once. Signals, timers, piped
   * results and {@link PoisonPill} are not counted.
   */
  public Props withBoundedMailbox(int capacity) {
    return new Props(threads, dispatcher, Check.atLeast(1, capacity, "capacity"));
  }

  static Props on(Threads threads) {
    return new Props(threads, null, 0);
  }

  Dispatcher dispatcher(Dispatcher parents, Materializer system) {
    if (dispatcher != null) {
      return dispatcher;
    }
    return switch (threads) {
      case PARENTS -> parents;
      case DEFAULT -> system.dispatcher();
      case BLOCKING -> system.blockingDispatcher();
    };
  }

  /** Null if any number of messages may wait. */
  @Nullable Room newRoom() {
    return capacity == 0 ? null : new Room(capacity);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Props that
        && threads == that.threads
        && Objects.equals(dispatcher, that.dispatcher)
        && capacity == that.capacity;
  }

  @Override
  public int hashCode() {
    return Objects.hash(threads, dispatcher, capacity);
  }
}
