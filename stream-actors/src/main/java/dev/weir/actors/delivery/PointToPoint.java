package dev.weir.actors.delivery;

import dev.weir.actors.ActorContext;
import dev.weir.actors.TimerScheduler;
import dev.weir.actors.internal.PrivateMessage;
import dev.weir.actors.internal.Refs;
import dev.weir.runtime.ActorRef;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** The actor of a {@link ProducerController}: one session, with the latest consumer that lives. */
final class PointToPoint<A> extends ProducerActor<A> {
  private static final int MOST_LOST = 8;

  /** Carries the consumers across a restart: one that was replaced has no session to tell it. */
  private record Earlier(Deque<? extends ActorRef<?>> consumers, Deque<? extends ActorRef<?>> lost)
      implements PrivateMessage {}

  private final ActorRef<ProducerController.MessageWithConfirmation<A>> askNextTo;

  /** Oldest first. The earlier ones are kept as a dead one's registration may arrive late. */
  private final Deque<ActorRef<ConsumerController.Command<A>>> consumers = new ArrayDeque<>();

  /**
   * Consumers on other nodes whose end was reported, oldest first. A partition looks the same, so
   * they are greeted while there is no other, and the first to answer goes on.
   */
  private final Deque<ActorRef<ConsumerController.Command<A>>> lost = new ArrayDeque<>();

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
      earlier.lost.forEach(old -> remember(old.unsafeUpcast()));
      connectToLatest();
    } else {
      return false;
    }
    return true;
  }

  @Override
  void beforeRestart() {
    context.getSelf().tell(new Earlier(consumers, lost));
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
      lost.remove(consumer);
      consumers.remove(consumer);
      consumers.addLast(consumer);
      context.watch(consumer);
      connectToLatest();
    }
  }

  @Override
  void onTerminated(ActorRef<?> actor) {
    if (consumers.remove(actor) && Refs.isRemote(actor)) {
      remember(actor.unsafeUpcast());
      links.stream().filter(link -> link.consumer.equals(actor)).forEach(Outbound::suspend);
    }
    connectToLatest();
  }

  private void remember(ActorRef<ConsumerController.Command<A>> consumer) {
    if (!consumers.contains(consumer) && !lost.contains(consumer)) {
      lost.addLast(consumer);
    }
    if (lost.size() > MOST_LOST) {
      lost.removeFirst();
    }
  }

  @Override
  void onAnswer(ActorRef<ConsumerController.Command<A>> consumer) {
    if (lost.contains(consumer)) {
      register(consumer);
    }
  }

  private void connectToLatest() {
    connectOnly(consumers.isEmpty() ? lost : List.of(consumers.getLast()), false);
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
