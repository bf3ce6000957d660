package dev.weir.actors.delivery;

import dev.weir.actors.ActorContext;
import dev.weir.actors.Behaviors;
import dev.weir.actors.DispatcherSelector;
import dev.weir.actors.delivery.DurableProducerQueue.MessageSent;
import dev.weir.actors.internal.PrivateMessage;
import dev.weir.runtime.ActorRef;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The controller's side of a durable queue. Changes gather here while the writer commits, and make
 * the next group. They are not messages, so that a writer that is stopped still finds them.
 */
final class Journal<A> implements PrivateMessage {
  private final ActorRef<Object> writer;

  // Guarded by this.
  private final List<MessageSent<A>> sent = new ArrayList<>();
  private final List<Long> confirmed = new ArrayList<>();

  // The writer sets these, and then sends the controller this journal.
  volatile DurableProducerQueue.@Nullable State<A> state;
  volatile long storedSeqNr;
  volatile @Nullable DurableQueueException failure;

  /** Starts the writer, which opens the queue. */
  Journal(
      ActorContext<Object> controller,
      DurableProducerQueue<A> queue,
      String producerId,
      ProducerController.Settings settings) {
    writer =
        controller.spawnAnonymous(
            Behaviors.withTimers(
                timers ->
                    new QueueWriter<>(
                        queue, producerId, settings, this, controller.getSelf(), timers)),
            DispatcherSelector.blocking());
    writer.tell(QueueWriter.Cue.WORK);
  }

  void store(Parcel<A> parcel) {
    add(sent, new MessageSent<>(parcel.seqNr(), parcel.message()));
  }

  void confirm(Parcel<A> parcel) {
    add(confirmed, parcel.seqNr());
  }

  boolean hasStored(Parcel<A> parcel) {
    return parcel.seqNr() <= storedSeqNr;
  }

  /** For a restart, which may be set to leave children running. */
  void stopWriter(ActorContext<Object> controller) {
    controller.stop(writer);
  }

  private <T> void add(List<T> changes, T change) {
    boolean first;
    synchronized (this) {
      first = sent.isEmpty() && confirmed.isEmpty();
      changes.add(change);
    }
    if (first) {
      writer.tell(QueueWriter.Cue.WORK);
    }
  }

  /** For the writer. */
  synchronized void drainTo(List<MessageSent<A>> toStore, List<Long> toDelete) {
    toStore.addAll(sent);
    toDelete.addAll(confirmed);
    sent.clear();
    confirmed.clear();
  }
}
