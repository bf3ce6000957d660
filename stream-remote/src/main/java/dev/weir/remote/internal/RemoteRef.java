package dev.weir.remote.internal;

import dev.weir.actors.ActorSystem;
import dev.weir.actors.internal.ProxyRef;
import dev.weir.remote.Undelivered.Cause;
import dev.weir.runtime.ActorRef;
import dev.weir.runtime.Cancellable;
import org.jspecify.annotations.Nullable;

/**
 * An actor of another node, reached by whichever contact there is with that node at the time. It
 * also stands for an actor of this node that has stopped, as no node has contact with itself.
 */
@SuppressWarnings("serial") // Only its address is written.
final class RemoteRef<T> extends ProxyRef<T> {
  private final Endpoint endpoint;
  private final RefAddress address;

  RemoteRef(Endpoint endpoint, RefAddress address) {
    super(address.path(), address.incarnation(), address.id());
    this.endpoint = endpoint;
    this.address = address;
  }

  static RefAddress addressOf(ActorRef<?> ref, long localNode) {
    return ref instanceof RemoteRef<?> remote
        ? remote.address
        : new RefAddress(localNode, ref.path(), incarnationOf(ref), idOf(ref));
  }

  static void forgetWhenObsolete(ActorRef<?> ref, Runnable forget) {
    whenObsolete(ref, forget);
  }

  @Override
  public ActorSystem<?> localSystem() {
    return endpoint.system();
  }

  @Override
  public boolean isOutOfReach() {
    return endpoint.contact(address.node()) == null;
  }

  @Override
  protected boolean crossesNetwork() {
    return address.node() != endpoint.id();
  }

  @Override
  public Cancellable onTermination(Runnable watcher) {
    Contact contact = endpoint.contact(address.node());
    return contact == null ? Watches.fire(watcher) : contact.watches.add(address.id(), watcher);
  }

  @Override
  protected void deliver(T message, @Nullable ActorRef<?> sender) {
    Letter letter = new Letter(message, sender, this);
    Contact contact = endpoint.contact(address.node());
    if (contact == null) {
      if (crossesNetwork()) {
        endpoint.deadLetters.notSent(letter, Cause.NODE_LEFT, "its node is not a member");
      } else {
        endpoint.deadLetters.noRecipient(letter);
      }
      return;
    }
    Encoder record = Envelope.record(endpoint, Envelope.TELL, sender == null ? 192 : 384);
    try {
      record.writeLong(address.id());
      record.writeBoolean(sender != null);
      if (sender != null) {
        record.writeRef(sender);
      }
      record.writeMessage(message);
    } catch (Unsendable refusal) {
      endpoint.deadLetters.refused(letter, refusal);
      return;
    }
    Cause refusal = contact.queue.offer(record, letter);
    if (refusal != null) {
      String why =
          refusal == Cause.QUEUE_FULL
              ? "the queue for its node is full"
              : "contact with its node has ended";
      endpoint.deadLetters.notSent(letter, refusal, why);
    }
  }
}
