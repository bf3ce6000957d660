package dev.weir.actors.delivery;

import dev.weir.actors.delivery.ConsumerController.Delivery;
import dev.weir.actors.internal.PrivateMessage;
import dev.weir.runtime.ActorRef;
import dev.weir.runtime.Cancellable;
import org.jspecify.annotations.Nullable;

/**
 * The ref that confirms one message. It sends itself to the controller, so that a second or late
 * confirmation cannot be taken for that of the next message.
 */
@SuppressWarnings("serial") // Only its address is written.
final class Receipt<A> extends ActorRef<ConsumerController.Confirmed> implements PrivateMessage {
  final Inbound.Arrival<A> arrival;
  private final ActorRef<Object> controller;

  /** Not volatile, for speed: a reader that misses the write only lets a repetition through. */
  private boolean used;

  // Each side writes its own and then reads the other's, so at least one of them runs the task.
  private volatile boolean settled;
  private volatile @Nullable Runnable forget;

  Receipt(ActorRef<Object> controller, Inbound.Arrival<A> arrival) {
    super(controller.path(), arrival.message().position());
    this.controller = controller;
    this.arrival = arrival;
  }

  Delivery<A> delivery() {
    Parcel<A> parcel = arrival.message().parcel();
    return new Delivery<>(
        parcel.message(), this, arrival.from().session.producerId(), parcel.seqNr());
  }

  /** Whether the consumer has confirmed, even if the controller has yet to hear of it. */
  static boolean isConfirmed(Delivery<?> delivery) {
    return delivery.confirmTo() instanceof Receipt<?> receipt && receipt.used;
  }

  /** For the controller, once this can confirm nothing any more. */
  void settle() {
    settled = true;
    Runnable task = forget;
    if (task != null) {
      task.run();
    }
  }

  @Override
  protected void onObsolete(Runnable task) {
    forget = task;
    if (settled) {
      task.run();
    }
  }

  @Override
  public Object cargo() {
    return ConsumerController.confirmed();
  }

  @Override
  public Cancellable onTermination(Runnable watcher) {
    return controller.onTermination(watcher);
  }

  @Override
  protected void deliver(ConsumerController.Confirmed message, @Nullable ActorRef<?> sender) {
    used = true;
    controller.tell(this);
  }
}
