package dev.weir.actors.delivery;

import dev.weir.Done;
import dev.weir.actors.ActorContext;
import dev.weir.actors.Receptionist;
import dev.weir.actors.ServiceKey;
import dev.weir.actors.TimerScheduler;
import dev.weir.actors.internal.PrivateMessage;
import org.jspecify.annotations.Nullable;

/** The actor of a {@link WorkPullingProducerController}: one session for each listed worker. */
final class WorkPulling<A> extends ProducerActor<A> {
  private final ServiceKey<ConsumerController.Command<A>> key;
  private final WorkPullingProducerController.RequestNext<A> requestNext;

  /** The newest listing, until it is applied. That waits its turn, so a burst is applied once. */
  private Receptionist.@Nullable Listing listed;

  private enum Cue implements PrivateMessage {
    APPLY_LISTING
  }

  @SuppressWarnings("unchecked") // A class has no type arguments.
  WorkPulling(
      ActorContext<Object> context,
      TimerScheduler<Object> timers,
      Setup<A> setup,
      ServiceKey<ConsumerController.Command<A>> key,
      int bufferSize) {
    super(context, timers, setup, bufferSize);
    this.key = key;
    this.requestNext =
        new WorkPullingProducerController.RequestNext<>(
            sendNextTo,
            context.messageAdapter(
                (Class<WorkPullingProducerController.MessageWithConfirmation<A>>)
                    (Class<?>) WorkPullingProducerController.MessageWithConfirmation.class,
                asked -> new Produced<>(asked.message(), asked.replyTo())));
    context
        .getSystem()
        .receptionist()
        .tell(Receptionist.subscribe(key, context.getSelf().narrow()));
  }

  @Override
  boolean onCommand(Object command) {
    if (command instanceof WorkPullingProducerController.Start<?> start) {
      start(start.producer());
    } else if (command instanceof Receptionist.Listing listing) {
      if (listed == null) {
        context.getSelf().tell(Cue.APPLY_LISTING);
      }
      listed = listing;
    } else if (command == Cue.APPLY_LISTING) {
      applyListing();
    } else if (command instanceof WorkPullingProducerController.GetWorkerStats<?> get) {
      applyListing();
      get.replyTo().tell(new WorkPullingProducerController.WorkerStats(links.size()));
    } else {
      return false;
    }
    return true;
  }

  private void applyListing() {
    if (listed != null) {
      connectOnly(listed.getServiceInstances(key), true);
      listed = null;
    }
  }

  @Override
  Object requestNext() {
    return requestNext;
  }

  @Override
  Object answer(long seqNr) {
    return Done.getInstance();
  }
}
