package dev.weir.remote.internal;

import dev.weir.Done;
import dev.weir.actors.ActorSystem;
import dev.weir.remote.Member;
import dev.weir.runtime.Cancellable;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/**
 * The inside of a node: it keeps one {@link Contact} for each node in the transport's view. Views,
 * frames and timers are handled in turns, one at a time, so no codec or callback ever runs on the
 * transport's threads. Any thread may call the public methods.
 */
public final class Endpoint implements Transport.Listener {
  private static final Duration LONGEST_GOODBYE = Duration.ofSeconds(3);

  /** The systems that are nodes. Each has one receptionist, so it can be in one cluster only. */
  private static final Set<ActorSystem<?>> JOINED =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

  private enum State {
    MEMBER,
    LEAVING,
    LEFT
  }

  final Transport transport;
  final Log log;
  final DeadLetters deadLetters;
  private final ActorSystem<?> system;
  private final long id;
  private final Limits limits;
  private final Turns turns;
  private final CodecTable codecs = new CodecTable();
  private final RefTable refs = new RefTable(this);
  private final Membership membership = new Membership(this);
  private final Map<String, Service> services = new LinkedHashMap<>();
  private final CompletableFuture<Done> left = new CompletableFuture<>();

  /** Replaced by a turn, and never changed. */
  private volatile Map<Long, Contact> contacts = Map.of();

  // Only a turn touches these.
  private State state = State.MEMBER;
  private int epochs;

  public Endpoint(
      ActorSystem<?> system, Transport transport, List<Codec<?>> userCodecs, Limits limits) {
    this.system = system;
    this.transport = transport;
    this.id = transport.id();
    this.limits = limits;
    this.log = new Log(system.log());
    this.deadLetters = new DeadLetters(system, log);
    this.turns = new Turns(system);
    userCodecs.forEach(codecs::add);
  }

  /** Only before the transport starts. The name is part of the wire format. */
  public void addService(String name, Service service) {
    services.put(name, service);
  }

  public void start() {
    if (system.isShutdown() || !JOINED.add(system)) {
      throw new IllegalStateException(
          "System '" + system.name() + "' has ended, or is a node already");
    }
    try {
      BuiltInServices.install(this);
      transport.start(this);
    } catch (RuntimeException | Error failure) {
      abort();
      transport.await(left);
      throw failure;
    }
    left.runAfterEither(system.getWhenTerminated(), this::leave);
  }

  /** Waits until the views so far are known, so that a message to a node in them is kept. */
  public void awaitViews() {
    CompletableFuture<Done> seen = new CompletableFuture<>();
    execute(() -> seen.complete(Done.getInstance()));
    transport.await(seen);
  }

  public ActorSystem<?> system() {
    return system;
  }

  public long id() {
    return id;
  }

  public Member self() {
    return new Member(system.name(), transport.address(), id);
  }

  public Limits limits() {
    return limits;
  }

  public CodecTable codecs() {
    return codecs;
  }

  public RefTable refs() {
    return refs;
  }

  public Membership membership() {
    return membership;
  }

  /** The contact with a node in view. It may not be up yet, and then keeps what it is sent. */
  public @Nullable Contact contact(long node) {
    return contacts.get(node);
  }

  /** Runs a task in order with the calls of the services. */
  public void execute(Runnable task) {
    turns.send(task);
  }

  Cancellable schedule(Duration delay, Runnable task) {
    return system.scheduler().scheduleOnce(delay, () -> execute(task));
  }

  @Override
  public void onView(List<Long> nodes) {
    execute(
        () -> {
          for (long node : contacts.keySet()) {
            if (!nodes.contains(node)) {
              replace(node, false);
            }
          }
          for (long node : nodes) {
            if (node != id && !contacts.containsKey(node)) {
              replace(node, true);
            }
          }
        });
  }

  @Override
  public void onFrame(long from, byte[] bytes, int offset, int length) {
    execute(
        () -> {
          Contact contact = contacts.get(from);
          if (contact != null) { // The transport also delivers from nodes that are not in view.
            try {
              contact.onFrame(new Decoder(this, bytes, offset, length));
            } catch (Malformed malformed) {
              dropped(contact.member(), malformed);
            }
          }
        });
  }

  void dropped(Member from, RuntimeException why) {
    String reason = why instanceof Malformed ? why.getMessage() : why.toString();
    log.warnOnce("Dropped a message from " + from + ": " + reason);
  }

  /** Ends a contact with a node that is still in view, and returns the next unless we leave. */
  @Nullable Contact renew(Contact contact) {
    return replace(contact.member().id(), true);
  }

  private @Nullable Contact replace(long node, boolean inView) {
    Contact next = inView && state == State.MEMBER ? new Contact(this, node, ++epochs) : null;
    Map<Long, Contact> changed = new LinkedHashMap<>(contacts);
    Contact old = next == null ? changed.remove(node) : changed.put(node, next);
    contacts = changed;
    if (old != null) {
      old.end();
    }
    if (next != null) {
      next.greet(0);
    }
    stopIfAllHaveHeard();
    return next;
  }

  Service service(String name) {
    Service service = services.get(name);
    if (service == null) {
      throw new Malformed("there is no service '" + Log.tame(name) + "'");
    }
    return service;
  }

  void onUp(Contact contact) {
    services.values().forEach(service -> service.onUp(contact));
    membership.onJoined(contact.member());
  }

  void onDown(Contact contact) {
    membership.onLeft(contact.member());
    services.values().forEach(service -> service.onDown(contact));
  }

  public CompletionStage<Done> leave() {
    execute(
        () -> {
          if (state == State.MEMBER) {
            state = State.LEAVING;
            contacts.values().forEach(Contact::sayGoodbye);
            Cancellable timer = schedule(LONGEST_GOODBYE, this::stop);
            left.thenRun(timer::cancel);
            stopIfAllHaveHeard();
          }
        });
    return left.copy();
  }

  /** Leaves without a goodbye. */
  public void abort() {
    execute(this::stop);
  }

  public void close() {
    transport.await(leave().toCompletableFuture());
  }

  private void stopIfAllHaveHeard() {
    if (state == State.LEAVING && contacts.isEmpty()) {
      stop();
    }
  }

  private void stop() {
    if (state == State.LEFT) {
      return;
    }
    state = State.LEFT;
    contacts.keySet().forEach(node -> replace(node, false));
    membership.onSelfLeft();
    JOINED.remove(system);
    transport.stop().whenComplete((stopped, failure) -> left.complete(Done.getInstance()));
  }
}
