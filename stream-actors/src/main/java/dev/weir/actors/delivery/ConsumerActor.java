package dev.weir.actors.delivery;

import dev.weir.actors.ActorContext;
import dev.weir.actors.Behavior;
import dev.weir.actors.Behaviors;
import dev.weir.actors.ExtensibleBehavior;
import dev.weir.actors.Receptionist;
import dev.weir.actors.ServiceKey;
import dev.weir.actors.TimerScheduler;
import dev.weir.actors.delivery.ConsumerController.Delivery;
import dev.weir.actors.internal.Refs;
import dev.weir.runtime.ActorRef;
import dev.weir.runtime.Signal;
import dev.weir.runtime.Terminated;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The actor of a {@link ConsumerController}. */
final class ConsumerActor<A> extends ExtensibleBehavior<Object> {
  private static final int MOST_LOST = 1000;

  private final ActorContext<Object> context;
  private final @Nullable ServiceKey<ConsumerController.Command<A>> key;
  private final ConsumerController.Settings settings;
  private final Registration registration;
  private final StallWatch stalls;

  /** By producer controller, its latest session. */
  private final Map<ActorRef<?>, Inbound<A>> sessions = new LinkedHashMap<>();

  /**
   * Producer controllers on other nodes whose end was reported, oldest first. A partition looks the
   * same, so their sessions are kept: one that comes back goes on, and nothing is delivered twice.
   */
  private final Set<ActorRef<?>> lost = new LinkedHashSet<>();

  private final Deque<Inbound.Arrival<A>> waiting = new ArrayDeque<>();

  /** Saves the look-up while one producer sends. */
  private @Nullable Inbound<A> recent;

  private @Nullable ActorRef<Delivery<A>> consumer;
  private @Nullable Receipt<A> inHand;
  private boolean draining;

  ConsumerActor(
      ActorContext<Object> context,
      TimerScheduler<Object> timers,
      @Nullable ServiceKey<ConsumerController.Command<A>> key,
      ConsumerController.Settings settings) {
    this.context = context;
    this.key = key;
    this.settings = settings;
    this.registration = new Registration(context, timers, settings);
    this.stalls = new StallWatch(context, timers, settings.confirmationTimeout().orElse(null));
    registerKey();
  }

  private void registerKey() {
    if (key != null) {
      context
          .getSystem()
          .receptionist()
          .tell(Receptionist.register(key, context.getSelf().narrow()));
    }
  }

  @Override
  @SuppressWarnings("unchecked") // Every message is for this controller's type.
  public Behavior<Object> receive(ActorContext<Object> unused, Object message) {
    if (message instanceof Wire.Sequenced<?> sequenced) {
      Inbound<A> inbound = find(sequenced.session());
      if (inbound != null && !draining) {
        inbound.onMessage((Wire.Sequenced<A>) sequenced);
      } else {
        drop(sequenced);
      }
    } else if (message instanceof Receipt<?> receipt) {
      if (inHand != null && receipt == inHand) {
        inHand.arrival.from().onConfirmed(inHand.arrival.message());
        inHand.settle();
        inHand = null;
      }
    } else if (!onRareMessage(message)) {
      return Behaviors.unhandled();
    }
    return advance();
  }

  private boolean onRareMessage(Object message) {
    if (message instanceof Wire.Offer<?> offer) {
      onOffer(offer);
    } else if (message instanceof Wire.Close<?> close) {
      if (find(close.session()) != null) {
        endSession(close.session().producer(), true);
      }
    } else if (message instanceof Wire.Forgotten forgotten) {
      if (find(forgotten.session()) != null) {
        endSession(forgotten.session().producer(), false);
        registration.onForgottenBy(forgotten.session().producer());
      }
    } else if (message instanceof Wire.Refused<?> refused) {
      Inbound<A> inbound = find(refused.session());
      if (inbound != null) {
        inbound.passOn(refused);
      }
    } else if (message instanceof ConsumerController.Start<?> start) {
      start(start.deliverTo().unsafeUpcast());
    } else if (message instanceof ConsumerController.RegisterToProducerController<?> register) {
      registration.begin(register.producerController().unsafeUpcast());
    } else if (message instanceof ConsumerController.DeliverThenStop) {
      draining = true;
    } else if (message == registration) {
      registration.repeat();
    } else if (message == stalls) {
      if (stalls.onTimer(inHand == null ? null : inHand.delivery())) {
        tellConsumer();
      }
    } else {
      return false;
    }
    return true;
  }

  @Override
  public Behavior<Object> receiveSignal(ActorContext<Object> unused, Signal signal) {
    if (!(signal instanceof Terminated terminated)) {
      onEnd();
      return this;
    }
    if (terminated.getRef().equals(consumer)) {
      return Behaviors.stopped();
    }
    if (Refs.isRemote(terminated.getRef())) {
      suspendSession(terminated.getRef());
    } else {
      endSession(terminated.getRef(), false);
    }
    registration.onTerminated(terminated.getRef());
    return advance();
  }

  private void suspendSession(ActorRef<?> producer) {
    recent = null;
    Inbound<A> inbound = sessions.get(producer);
    if (inbound != null) {
      inbound.suspend();
      lost.add(producer);
      if (lost.size() > MOST_LOST) {
        endSession(lost.iterator().next(), false);
      }
    }
  }

  private void start(ActorRef<Delivery<A>> next) {
    if (consumer != null && !consumer.equals(next)) {
      context.unwatch(consumer);
      StageRef.fail(
          consumer, new IllegalStateException("Another consumer took over " + context.getSelf()));
    }
    consumer = next;
    context.watch(next);
    registerKey(); // It may have been deregistered.
    deliver();
  }

  /** For a message from that session's producer, which shows that it is within reach. */
  private @Nullable Inbound<A> find(Wire.SessionId id) {
    if (recent == null || !recent.session.id().equals(id)) {
      recent = sessions.get(id.producer());
      if (lost.remove(id.producer())) {
        context.watch(id.producer());
      }
    }
    return recent != null && recent.session.id().equals(id) ? recent : null;
  }

  private void onOffer(Wire.Offer<?> offer) {
    Wire.Session session = offer.session();
    Inbound<A> known = sessions.get(session.producer());
    boolean opens = known == null || known.session.id().number() < session.id().number();
    if (opens) {
      if (draining || session.forgotten().isTerminated()) {
        return;
      }
      // Within one run this stands for the earlier session's Close, which may have been lost.
      endSession(session.producer(), known != null && known.session.run() == session.run());
      open(session);
    }
    Inbound<A> inbound = find(session.id());
    if (inbound != null) {
      registration.onOffer(session.producer(), replyTo(session), opens);
      inbound.onOffer(offer);
    }
  }

  private void open(Wire.Session session) {
    Inbound<A> inbound = new Inbound<>(session, replyTo(session), settings, waiting);
    sessions.put(session.producer(), inbound);
    context.watch(session.producer());
    ActorRef<Object> self = context.getSelf();
    inbound.restartWatch =
        session.forgotten().add(() -> self.tell(new Wire.Forgotten(session.id())));
  }

  private ActorRef<Object> replyTo(Wire.Session session) {
    ActorRef<Object> sender = context.getSender();
    return sender.equals(context.getSystem().deadLetters()) ? session.producer() : sender;
  }

  private void endSession(ActorRef<?> producer, boolean handedOn) {
    recent = null;
    lost.remove(producer);
    Inbound<A> inbound = sessions.remove(producer);
    if (inbound != null) {
      inbound.close(handedOn);
    }
  }

  private Behavior<Object> advance() {
    if (inHand == null) {
      if (waiting.isEmpty() && draining) {
        return Behaviors.stopped(() -> StageRef.complete(consumer));
      }
      if (!waiting.isEmpty() && consumer != null) {
        inHand = new Receipt<>(context.getSelf(), waiting.removeFirst());
        deliver();
      }
    }
    return this;
  }

  private void deliver() {
    if (inHand != null) {
      stalls.onDelivery();
      tellConsumer();
    }
  }

  private void tellConsumer() {
    if (consumer != null && inHand != null) {
      consumer.tell(inHand.delivery());
    }
  }

  private void onEnd() {
    sessions.values().forEach(Inbound::report);
    sessions.values().forEach(Inbound::unwatch);
    if (inHand != null) {
      waiting.addFirst(inHand.arrival);
      inHand.settle();
    }
    waiting.forEach(arrival -> drop(arrival.message()));
  }

  /** Makes a dead letter of it, unless the producer controller has a copy. */
  private void drop(Wire.Sequenced<?> message) {
    context.getSystem().deadLetters().tell(message);
  }
}
