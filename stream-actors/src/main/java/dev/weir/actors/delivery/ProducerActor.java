package dev.weir.actors.delivery;

import dev.weir.actors.ActorContext;
import dev.weir.actors.Behavior;
import dev.weir.actors.Behaviors;
import dev.weir.actors.ExtensibleBehavior;
import dev.weir.actors.PreRestart;
import dev.weir.actors.TimerScheduler;
import dev.weir.actors.internal.Check;
import dev.weir.actors.internal.PrivateMessage;
import dev.weir.actors.internal.Refs;
import dev.weir.runtime.ActorRef;
import dev.weir.runtime.Signal;
import dev.weir.runtime.Terminated;
import dev.weir.runtime.Watchers;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What both producer controllers do. A message is accepted, stored if there is a durable queue,
 * sent on one session, and kept there until it is confirmed. A subclass picks the consumers and
 * speaks the producer's protocol.
 */
abstract class ProducerActor<A> extends ExtensibleBehavior<Object> {
  record Setup<A>(
      Class<A> messageClass,
      String producerId,
      Optional<? extends DurableProducerQueue<A>> queue,
      ProducerController.Settings settings) {
    Setup {
      Check.boxed(messageClass, "messageClass");
      Requirements.producerId(producerId);
      Check.notNull(queue, "durableQueue");
      Check.notNull(settings, "settings");
    }
  }

  record Produced<A>(A message, @Nullable ActorRef<?> replyTo) {}

  /** What a controller tells itself before a restart: producers may yet answer these. */
  private record OpenRequests(int count) implements PrivateMessage {}

  final ActorContext<Object> context;
  final String producerId;
  final ActorRef<A> sendNextTo;
  final List<Outbound<A>> links = new ArrayList<>();
  long nextSeqNr = 1;
  long confirmedSeqNr;

  private final Map<Wire.SessionId, Outbound<A>> linksBySession = new HashMap<>();
  private final long run = Wire.nextNumber();
  private final TimerScheduler<Object> timers;
  private final ProducerController.Settings settings;
  private final int bufferSize;
  private final @Nullable Journal<A> journal;
  private final Deque<Parcel<A>> unstored = new ArrayDeque<>();
  private final Deque<Parcel<A>> unsent = new ArrayDeque<>();
  private @Nullable ActorRef<Object> producer;
  private @Nullable Exception failure;
  private boolean loaded;
  private boolean requested;
  private boolean hasRequested;

  /** Requests that were repeated for a new Start, of which both copies may yet be answered. */
  private int repeatedRequests;

  /** Where the search for a link begins, so that equally idle workers take turns. */
  private int nextLink;

  ProducerActor(
      ActorContext<Object> context, TimerScheduler<Object> timers, Setup<A> setup, int bufferSize) {
    this.context = context;
    this.timers = timers;
    this.producerId = setup.producerId;
    this.settings = setup.settings;
    this.bufferSize = bufferSize;
    this.sendNextTo =
        context.messageAdapter(setup.messageClass, message -> new Produced<>(message, null));
    this.journal =
        setup.queue.map(queue -> new Journal<A>(context, queue, producerId, settings)).orElse(null);
    this.loaded = journal == null;
  }

  /** False if the message is unknown. */
  abstract boolean onCommand(Object command);

  /** For an actor that the subclass watches. */
  void onTerminated(ActorRef<?> actor) {}

  /** A consumer has answered its greeting. */
  void onAnswer(ActorRef<ConsumerController.Command<A>> consumer) {}

  void beforeRestart() {}

  abstract Object requestNext();

  /** What the producer is told when it has asked about this message. */
  abstract Object answer(long seqNr);

  @Override
  @SuppressWarnings("unchecked") // Every message is for this controller's type.
  public final Behavior<Object> receive(ActorContext<Object> unused, Object message) {
    if (message instanceof Produced<?> produced) {
      accept((Produced<A>) produced);
    } else if (message instanceof Wire.Request<?> request) {
      onRequest(request);
    } else if (message instanceof Outbound<?> link) {
      link.onTimer();
    } else if (message instanceof Journal<?>) {
      onJournal();
    } else if (message instanceof OpenRequests open) {
      repeatedRequests += open.count;
    } else if (message instanceof Wire.Refused<?> refused) {
      onRefused(refused);
    } else if (!onCommand(message)) {
      return Behaviors.unhandled();
    }
    advance();
    return this;
  }

  @Override
  public final Behavior<Object> receiveSignal(ActorContext<Object> unused, Signal signal) {
    if (signal instanceof Terminated terminated) {
      onTerminated(terminated.getRef());
      advance();
    } else {
      onEnd(signal instanceof PreRestart);
    }
    return this;
  }

  final void start(ActorRef<?> next) {
    if (producer != null && !producer.equals(next)) {
      StageRef.fail(producer, new IllegalStateException("Another producer took over " + name()));
    }
    producer = next.unsafeUpcast();
    if (requested) {
      requested = false;
      repeatedRequests++;
    }
  }

  /** Ends the sessions with all others, and opens those that are missing. */
  final void connectOnly(
      Collection<ActorRef<ConsumerController.Command<A>>> consumers, boolean strict) {
    Set<ActorRef<ConsumerController.Command<A>>> missing = new LinkedHashSet<>(consumers);
    for (Outbound<A> link : List.copyOf(links)) {
      if (!missing.remove(link.consumer)) {
        disconnect(link);
      }
    }
    missing.forEach(consumer -> connect(consumer, strict));
  }

  private void connect(ActorRef<ConsumerController.Command<A>> consumer, boolean strict) {
    boolean durable = journal != null;
    Wire.SessionId id = new Wire.SessionId(context.getSelf(), Wire.nextNumber());
    Wire.Session session =
        new Wire.Session(id, run, producerId, durable, strict || durable, new Watchers());
    Outbound<A> link =
        new Outbound<>(consumer, session, timers, settings.durableQueueResendFirstInterval());
    links.add(link);
    linksBySession.put(id, link);
    link.offer();
  }

  /** Its unconfirmed messages are the next to be sent. */
  private void disconnect(Outbound<A> link) {
    links.remove(link);
    linksBySession.remove(link.session.id());
    timers.cancel(link);
    List<Parcel<A>> unconfirmed = link.unconfirmed();
    for (int i = unconfirmed.size() - 1; i >= 0; i--) {
      unsent.addFirst(unconfirmed.get(i));
    }
    if (!Refs.hasStopped(link.consumer)) {
      link.close();
    }
  }

  private void accept(Produced<A> produced) {
    if (requested) {
      requested = false;
    } else if (!hasRequested) {
      // It answers a request from before a restart, which is no fault of its producer's.
      context.getSystem().deadLetters().tell(produced.message);
      return;
    } else if (repeatedRequests > 0) {
      repeatedRequests--;
    } else {
      context.getSystem().deadLetters().tell(produced.message);
      IllegalStateException cause =
          new IllegalStateException(
              "A message without demand came to " + name() + ": send one for each RequestNext");
      failure = cause;
      throw cause;
    }
    Parcel<A> parcel = new Parcel<>(nextSeqNr++, produced.message, produced.replyTo);
    if (journal == null) {
      unsent.addLast(parcel);
    } else {
      unstored.addLast(parcel);
      journal.store(parcel);
    }
  }

  /** Reads this incarnation's journal, as the news may be of the one before a restart. */
  private void onJournal() {
    Journal<A> own = Objects.requireNonNull(journal);
    DurableProducerQueue.State<A> state = own.state;
    if (state != null) {
      own.state = null;
      onLoaded(state);
    }
    releaseStored();
    DurableQueueException cause = own.failure;
    if (cause != null) {
      failure = cause;
      throw cause;
    }
  }

  private void onLoaded(DurableProducerQueue.State<A> state) {
    loaded = true;
    nextSeqNr = state.currentSeqNr();
    state
        .unconfirmed()
        .forEach(sent -> unsent.add(new Parcel<>(sent.seqNr(), sent.message(), null)));
    confirmedSeqNr = (unsent.isEmpty() ? nextSeqNr : unsent.getFirst().seqNr()) - 1;
  }

  private void releaseStored() {
    while (journal != null && !unstored.isEmpty() && journal.hasStored(unstored.getFirst())) {
      Parcel<A> parcel = unstored.removeFirst();
      reply(parcel);
      unsent.addLast(new Parcel<>(parcel.seqNr(), parcel.message(), null));
    }
  }

  private void onRequest(Wire.Request<?> request) {
    Outbound<A> link = linksBySession.get(request.session());
    if (link != null) {
      if (link.isGreeting()) {
        onAnswer(link.consumer);
      }
      link.onRequest(request);
      confirmedSeqNr = Math.max(confirmedSeqNr, request.confirmedSeqNr());
      for (Parcel<A> parcel = link.pollSettled(); parcel != null; parcel = link.pollSettled()) {
        onSettled(parcel, link.resends() || parcel.seqNr() == request.confirmedSeqNr());
      }
    }
  }

  /** The messages behind it would wait for ever. */
  private void onRefused(Wire.Refused<?> refused) {
    Outbound<A> link = linksBySession.get(refused.session());
    if (link != null) {
      String text = "Message %d of %s cannot be sent to %s: %s";
      IllegalStateException cause =
          new IllegalStateException(
              text.formatted(refused.seqNr(), name(), link.consumer, refused.reason()));
      failure = cause;
      throw cause;
    }
  }

  private void onSettled(Parcel<A> parcel, boolean confirmed) {
    if (journal != null) {
      journal.confirm(parcel);
    } else if (confirmed) {
      reply(parcel);
    } else {
      String text = "Message %d of %s may be lost: its consumer has only flow control";
      StageRef.fail(
          parcel.replyTo(), new IllegalStateException(text.formatted(parcel.seqNr(), name())));
    }
  }

  private void reply(Parcel<A> parcel) {
    ActorRef<?> replyTo = parcel.replyTo();
    if (replyTo != null) {
      replyTo.unsafeUpcast().tell(answer(parcel.seqNr()));
    }
  }

  /** Sends what there is room for, and asks for one more if that would have room too. */
  private void advance() {
    while (!unsent.isEmpty()) {
      Outbound<A> link = leastLoaded();
      if (link == null) {
        return;
      }
      link.send(unsent.removeFirst());
    }
    if (!requested && loaded && producer != null && hasRoomBeyond(unstored.size())) {
      requested = true;
      hasRequested = true;
      producer.tell(requestNext());
    }
  }

  private @Nullable Outbound<A> leastLoaded() {
    int count = links.size();
    nextLink = nextLink + 1 < count ? nextLink + 1 : 0;
    Outbound<A> best = null;
    for (int i = nextLink; i < nextLink + count; i++) {
      Outbound<A> link = links.get(i < count ? i : i - count);
      if (link.room() > 0 && (best == null || link.load() < best.load())) {
        best = link;
      }
    }
    return best;
  }

  private boolean hasRoomBeyond(int spokenFor) {
    long room = 0;
    for (int i = 0; i < links.size() && room <= spokenFor; i++) {
      room += links.get(i).room();
    }
    return room > spokenFor && spokenFor < bufferSize;
  }

  private void onEnd(boolean restarting) {
    if (restarting) {
      context.getSelf().tell(new OpenRequests(repeatedRequests + (requested ? 1 : 0)));
      beforeRestart();
      links.forEach(link -> link.session.forgotten().terminate()); // A stop they see themselves.
      if (journal != null) {
        journal.stopWriter(context);
      }
    }
    releaseStored();
    List<Parcel<A>> lost = new ArrayList<>(unstored);
    if (journal == null) {
      links.forEach(link -> lost.addAll(link.unconfirmed()));
      lost.addAll(unsent);
    }
    lost.forEach(parcel -> context.getSystem().deadLetters().tell(parcel.message()));
    if (failure != null) {
      StageRef.fail(producer, failure);
    } else if (restarting) {
      StageRef.fail(producer, new IllegalStateException("A supervisor restarted " + name()));
    }
  }

  private String name() {
    return "the controller of producer '" + producerId + "'";
  }
}
