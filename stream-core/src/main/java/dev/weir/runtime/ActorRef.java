package dev.weir.runtime;

import dev.weir.internal.util.Arguments;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The address of one incarnation of an actor. Immutable, and safe to share between threads. An
 * actor that is created again under the same name has an equal path and an unequal ref.
 *
 * <p>Serialization writes only the address. Read back in the same JVM it gives the same ref while
 * the actor lives; later, or elsewhere, it gives an equal ref whose messages are dead letters. A
 * ref that is to work on another machine travels by the module stream-remote instead.
 */
public abstract class ActorRef<T> implements Comparable<ActorRef<?>>, Serializable {
  /** Knows who sent the message that is being handled, as an actor's context does. */
  public interface SenderContext {
    /** The sender of the message that is being handled. */
    ActorRef<Object> getSender();
  }

  private static final long serialVersionUID = 1;

  /** Starts at random, so that a ref from another JVM is not taken for one from this. */
  private static final long FIRST_ID = ThreadLocalRandom.current().nextLong(1L << 62);

  private static final AtomicLong IDS = new AtomicLong(FIRST_ID);

  /** Where the actor lives. */
  private final ActorPath path;

  /** Tells apart the actors that have had this path. */
  private final long incarnation;

  /** Tells apart refs from two systems that have the same name and count alike. */
  private final long id;

  /** A ref whose incarnation is numbered across the JVM. */
  protected ActorRef(ActorPath path) {
    this(path, IDS.incrementAndGet() - FIRST_ID);
  }

  /**
   * A ref with a number from its own system. Its hash code follows from the path and that number,
   * so a hash table of refs keeps its order when a simulation is replayed.
   */
  protected ActorRef(ActorPath path, long incarnation) {
    this(path, incarnation, IDS.incrementAndGet());
  }

  /** A ref that is equal to the one with this path, {@link #incarnationOf} and {@link #idOf}. */
  protected ActorRef(ActorPath path, long incarnation, long id) {
    this.path = Arguments.notNull(path, "path");
    this.incarnation = incarnation;
    this.id = id;
  }

  /** The sender of a message that has none. */
  public static <T> @Nullable ActorRef<T> noSender() {
    return null;
  }

  /** The number that tells {@code ref} from the others with its path in its system. */
  protected static long incarnationOf(ActorRef<?> ref) {
    return ref.incarnation;
  }

  /** The number that tells {@code ref} from all others, in any system. */
  protected static long idOf(ActorRef<?> ref) {
    return ref.id;
  }

  /** Calls {@link #onObsolete} of another ref, for a subclass that hands out its address. */
  protected static void whenObsolete(ActorRef<?> ref, Runnable forget) {
    ref.onObsolete(forget);
  }

  /** Where the actor lives. */
  public final ActorPath path() {
    return path;
  }

  /**
   * Whether the actor was created in this JVM, even if it has stopped since, and this ref does not
   * reach it over a network.
   */
  public final boolean isLocal() {
    return id > FIRST_ID && id <= IDS.get() && !crossesNetwork();
  }

  /** Whether messages travel to another node, which in a test may be in this JVM. */
  protected boolean crossesNetwork() {
    return false;
  }

  /** Sends a message without a sender, and does not wait. */
  public final void tell(T message) {
    tell(message, null);
  }

  /** Sends a message, and does not wait. One thread's messages arrive in the order sent. */
  public final void tell(T message, @Nullable ActorRef<?> sender) {
    deliver(Arguments.notNull(message, "message"), sender);
  }

  /** Sends a message in the name of whoever sent the one that {@code context} is handling. */
  public final void forward(T message, SenderContext context) {
    tell(message, Arguments.notNull(context, "context").getSender());
  }

  /** This ref, for only some of the messages that it takes. */
  public final <U extends T> ActorRef<U> narrow() {
    return unsafeUpcast();
  }

  /** This ref, for any type at all. A message that the actor cannot take will fail it. */
  @SuppressWarnings("unchecked")
  public final <U> ActorRef<U> unsafeUpcast() {
    return (ActorRef<U>) this;
  }

  /**
   * Runs {@code watcher} once when the actor has stopped, or at once if it already has. It runs on
   * the actor's thread, so it should do no more than send a message.
   */
  public abstract Cancellable onTermination(Runnable watcher);

  /** Hands a message to the actor. Any thread may call. */
  protected abstract void deliver(T message, @Nullable ActorRef<?> sender);

  /**
   * Where a copy that is read back after this actor's end sends its messages; null for the log. An
   * office names itself.
   */
  protected @Nullable ActorRef<? super DeadLetter> deadLetterOffice() {
    return null;
  }

  /**
   * Runs {@code forget} once nothing need reach this ref through a serialized copy any more. Until
   * then a ref that has been written stays in memory. By default, that is when the actor has
   * stopped.
   */
  protected void onObsolete(Runnable forget) {
    onTermination(forget);
  }

  /** For serialization, which reaches it from subclasses only if it is protected. */
  protected final Object writeReplace() {
    ActorRef<? super DeadLetter> office = deadLetterOffice();
    return new WrittenRef(
        path, incarnation, WrittenRef.remember(this), office == this ? null : office);
  }

  /** Refuses: a ref is read only from its address. */
  private void readObject(ObjectInputStream unused) throws InvalidObjectException {
    throw new InvalidObjectException("An ActorRef can be read only from its address");
  }

  /** Refuses: a ref is read only from its address. */
  @SuppressWarnings("UnusedMethod") // Serialization calls it.
  private void readObjectNoData() throws InvalidObjectException {
    throw new InvalidObjectException("An ActorRef can be read only from its address");
  }

  final long id() {
    return id;
  }

  @Override
  public final int compareTo(ActorRef<?> other) {
    int order = path.compareTo(other.path);
    if (order == 0) {
      order = Long.compare(incarnation, other.incarnation);
    }
    return order != 0 ? order : Long.compare(id, other.id);
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof ActorRef<?> ref
        && id == ref.id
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
