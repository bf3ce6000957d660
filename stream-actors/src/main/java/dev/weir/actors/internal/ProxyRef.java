package dev.weir.actors.internal;

import dev.weir.actors.ActorSystem;
import dev.weir.runtime.ActorPath;
import dev.weir.runtime.ActorRef;

/** Stands for an actor of another node, and is equal to that actor's own ref. */
@SuppressWarnings("serial") // Only its address is written.
public abstract class ProxyRef<T> extends ActorRef<T> {
  /** A sender that waits for an answer. */
  public interface Asker {
    /** The message never left this node. Any thread may call. */
    void onNotSent(Object message, ActorRef<?> recipient, String reason);
  }

  protected ProxyRef(ActorPath path, long incarnation, long id) {
    super(path, incarnation, id);
  }

  /** The system on this side, which gets the answers to asks and the dead letters. */
  public abstract ActorSystem<?> localSystem();

  /** Whether a watch would report an end at once. It asks nothing of the other node. */
  public abstract boolean isOutOfReach();

  @Override
  protected final ActorRef<Object> deadLetterOffice() {
    return localSystem().deadLetters();
  }
}
