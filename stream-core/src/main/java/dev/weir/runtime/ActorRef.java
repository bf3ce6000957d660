package dev.weir.runtime;

import dev.weir.internal.util.Arguments;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The address of one incarnation of an actor. Immutable, and safe to share between threads. An
 * actor that is created again under the same name has an equal path and an unequal ref.
 */
public abstract class ActorRef<T> implements Comparable<ActorRef<?>> {
  private static final AtomicLong INCARNATIONS = new AtomicLong();

  private final ActorPath path;
  private final long incarnation = INCARNATIONS.incrementAndGet();

  protected ActorRef(ActorPath path) {
    this.path = Arguments.notNull(path, "path");
  }

  /** The sender of a message that has none. */
  public static <T> @Nullable ActorRef<T> noSender() {
    return null;
  }

  public final ActorPath path() {
    return path;
  }

  /** Sends a message without a sender, and does not wait. */
  public final void tell(T message) {
    tell(message, null);
  }

  /** Sends a message, and does not wait. One thread's messages arrive in the order sent. */
  public final void tell(T message, @Nullable ActorRef<?> sender) {
    deliver(Arguments.notNull(message, "message"), sender);
  }

  /**
   * Runs {@code watcher} once when the actor has stopped, or at once if it already has. It runs on
   * the actor's thread, so it should do no more than send a message.
   */
  public abstract Cancellable onTermination(Runnable watcher);

  /** Hands a message to the actor. Any thread may call. */
  protected abstract void deliver(T message, @Nullable ActorRef<?> sender);

  @Override
  public final int compareTo(ActorRef<?> other) {
    int byPath = path.compareTo(other.path);
    return byPath != 0 ? byPath : Long.compare(incarnation, other.incarnation);
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof ActorRef<?> ref
        && incarnation == ref.incarnation
        && path.equals(ref.path);
  }

  @Override
  public final int hashCode() {
    return 31 * path.hashCode() + Long.hashCode(incarnation);
  }

  @Override
  public final String toString() {
    return "Actor[" + path + "#" + incarnation + "]";
  }
}
