package dev.weir.actors.delivery;

import dev.weir.actors.ActorContext;
import dev.weir.actors.TimerScheduler;
import dev.weir.actors.internal.PrivateMessage;
import dev.weir.runtime.ActorRef;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** The actor of a {@link ProducerController}: one session, with the latest consumer that lives. */
final class PointToPoint<A> extends ProducerActor<A> {
  /** Carries the consumers across a restart: one that was replaced has no session to tell it. */
  private record Earlier(Deque<? extends ActorRef<?>> consumers) implements PrivateMessage {}

  private final ActorRef<ProducerController.MessageWithConfirmation<A>> askNextTo;

  /** Oldest first. The earlier ones are kept as a dead one's registration may arrive late. */
  private final Deque<ActorRef<ConsumerController.Command<A>>> consumers = new ArrayDeque<>();

  @SuppressWarnings("unchecked") // A class has no type arguments.
  PointToPoint(ActorContext<Object> context, TimerScheduler<Object> timers, Setup<A> setup) {
    super(context, timers, setup, Integer.MAX_VALUE);
    askNextTo =
        context.messageAdapter(
            (Class<ProducerController.MessageWithConfirmation<A>>)
                (Class<?>) ProducerController.MessageWithConfirmation.class,
            asked -> new Produced<>(asked.message(), asked.replyTo()));
  }

  @Override
  boolean onCommand(Object command) {
    if (command instanceof ProducerController.Start<?> start) {
      start(start.producer());
    } else if (command instanceof ProducerController.RegisterConsumer<?> register) {
      register(register.consumerController().unsafeUpcast());
    } else if (command instanceof Earlier earlier) {
      earlier.consumers.descendingIterator().forEachRemaining(old -> standBy(old.unsafeUpcast()));
    } else {
      return false;
    }
    return true;
  }

  @Override
  void beforeRestart() {
    context.getSelf().tell(new Earlier(consumers));
  }

  private void standBy(ActorRef<ConsumerController.Command<A>> consumer) {
    if (consumers.isEmpty()) {
      register(consumer);
    } else if (!consumers.contains(consumer)) {
      consumers.addFirst(consumer);
      context.watch(consumer);
    }
  }

  private void register(ActorRef<ConsumerController.Command<A>> consumer) {
    if (consumer.equals(consumers.peekLast())) {
      links.get(0).offer(); // It has not heard, or has been restarted.
    } else {
      consumers.remove(consumer);
      consumers.addLast(consumer);
      context.watch(consumer);
      connectToLatest();
    }
  }

  @Override
  void onTerminated(ActorRef<?> actor) {
    boolean wasLatest = actor.equals(consumers.peekLast());
    consumers.remove(actor);
    if (wasLatest) {
      connectToLatest();
    }
  }

  private void connectToLatest() {
    List.copyOf(links).forEach(this::disconnect);
    if (!consumers.isEmpty()) {
      connect(consumers.getLast(), false);
    }
  }

  @Override
  Object requestNext() {
    return new ProducerController.RequestNext<>(
        producerId, nextSeqNr, confirmedSeqNr, sendNextTo, askNextTo);
  }

  @Override
  Object answer(long seqNr) {
    return seqNr;
  }
}
