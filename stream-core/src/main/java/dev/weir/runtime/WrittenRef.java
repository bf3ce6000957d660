package dev.weir.runtime;

import dev.weir.internal.util.Arguments;
import dev.weir.internal.util.Log;
import java.io.InvalidObjectException;
import java.io.Serializable;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The serialized form of an {@link ActorRef}. A record is read through its constructor, so the
 * checks here and in {@link ActorPath} hold for whatever is read.
 *
 * @param office where the messages go once the actor is gone
 */
record WrittenRef(
    ActorPath path, long incarnation, long id, @Nullable ActorRef<? super DeadLetter> office)
    implements Serializable {

  /** By id, the refs that have been written, each until its actor stops. */
  private static final Map<Long, ActorRef<?>> LIVING = new ConcurrentHashMap<>();

  WrittenRef {
    Arguments.notNull(path, "path");
    Arguments.positive(id, "id");
  }

  /** Returns the id under which {@code ref} can be found while it lives. */
  static long remember(ActorRef<?> ref) {
    long id = ref.id();
    if (!(ref instanceof Gone) && LIVING.putIfAbsent(id, ref) == null) {
      ref.onObsolete(() -> LIVING.remove(id));
    }
    return id;
  }

  private Object readResolve() throws InvalidObjectException {
    if (office != null && !(office instanceof Gone) && office.deadLetterOffice() != office) {
      throw new InvalidObjectException(office + " does not take dead letters");
    }
    ActorRef<?> read = new Gone(this);
    ActorRef<?> living = LIVING.get(id);
    if (living != null && !living.equals(read)) {
      throw new InvalidObjectException(read + " has the id of another actor");
    }
    return living == null ? read : living;
  }

  /** Stands for an actor that has stopped, or that lives in another JVM. */
  @SuppressWarnings("serial") // Only its address is written.
  private static final class Gone extends ActorRef<Object> {
    private final @Nullable ActorRef<? super DeadLetter> office;

    Gone(WrittenRef written) {
      super(written.path, written.incarnation, written.id);
      this.office = written.office instanceof Gone ? null : written.office;
    }

    @Override
    protected void deliver(Object message, @Nullable ActorRef<?> sender) {
      if (office == null) {
        Log.warning("Dead letter: a " + message.getClass().getName() + " for " + this);
      } else if (message != PoisonPill.INSTANCE) {
        office.tell(new DeadLetter(message, sender, this, DeadLetter.Reason.NO_RECIPIENT));
      }
    }

    @Override
    public Cancellable onTermination(Runnable watcher) {
      Watchers watchers = new Watchers();
      watchers.terminate();
      return watchers.add(watcher);
    }

    @Override
    protected @Nullable ActorRef<? super DeadLetter> deadLetterOffice() {
      return office;
    }
  }
}
