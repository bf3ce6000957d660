package dev.weir.actors;

import dev.weir.Done;
import dev.weir.actors.internal.ActorObserver;
import dev.weir.actors.internal.Check;
import dev.weir.actors.internal.StepwiseEnvironment;
import dev.weir.runtime.ActorRef;
import dev.weir.runtime.Cancellable;
import dev.weir.stage.DelegatingMaterializer;
import dev.weir.stage.Materializer;
import java.lang.System.Logger.Level;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A tree of actors, and the ref of the guardian at its top. It ends when the guardian does. It is
 * also a materializer, whose streams end after the actors. Any thread may call.
 *
 * <p>It owns no thread, and the default ones are daemons: to keep the JVM alive, wait for {@link
 * #getWhenTerminated}.
 */
@SuppressWarnings("serial") // Only the guardian's address is written.
public final class ActorSystem<T> extends ActorRef<T> implements DelegatingMaterializer {
  private static final Pattern NAME = Pattern.compile("\\p{Alnum}[\\w-]*");

  final transient Home home;
  final transient @Nullable ActorObserver observer;
  private final transient String name;
  private final transient Materializer streams;
  private final transient ActorCell<T> guardian;
  private final transient SystemActors systemActors;
  private final transient ActorRef<Receptionist.Command> receptionist;
  private final transient CompletableFuture<Done> terminated = new CompletableFuture<>();

  private ActorSystem(Behavior<T> behavior, String name, Home home, Materializer environment) {
    super(home.root.child("user"), home.nextIncarnation());
    this.home = home;
    this.observer = environment instanceof StepwiseEnvironment steps ? steps.observer() : null;
    this.name = name;
    this.streams = DelegatingMaterializer.createDelegate(environment, name);
    this.guardian =
        new ActorCell<>(
            this, behavior, streams.dispatcher(), null, cell -> onGuardianStopped(), cell -> this);
    this.systemActors = new SystemActors(this, this::onActorsStopped);
    this.receptionist = systemActors.spawn(Registry.create(), "receptionist", Props.empty());
  }

  /** A system in the standard environment: the shared dispatcher, and real time. */
  public static <T> ActorSystem<T> create(Behavior<T> guardian, String name) {
    return create(guardian, name, Materializer.create());
  }

  /**
   * A system with the dispatchers, clock and stream settings of {@code environment}, such as a
   * simulation's materializer. It ends when that has, but its own end leaves that running.
   */
  public static <T> ActorSystem<T> create(
      Behavior<T> guardian, String name, Materializer environment) {
    Check.notNull(guardian, "guardian");
    if (!NAME.matcher(Check.notNull(name, "name")).matches()) {
      throw new InvalidActorNameException(
          "'"
              + name
              + "' is no valid system name: use ASCII letters and digits, then also - and _");
    }
    if (Check.notNull(environment, "environment").isShutdown()) {
      throw new IllegalStateException("Cannot start a system: its environment has been shut down");
    }
    ActorSystem<T> system = new ActorSystem<>(guardian, name, new Home(name), environment);
    if (system.observer != null) {
      system.observer.onSystem(system);
    }
    system.guardian.launch();
    system.endWith(environment);
    return system;
  }

  /** An environment may outlive many systems, and must not keep those that have ended. */
  private void endWith(Materializer environment) {
    CompletableFuture<Done> ownEnd = getWhenTerminated().toCompletableFuture();
    ownEnd.runAfterEither(environment.whenTerminated(), this::terminate);
  }

  /** The name that the system was created with. */
  public String name() {
    return name;
  }

  /** Where services are registered and found: see {@link Receptionist}. */
  public ActorRef<Receptionist.Command> receptionist() {
    return receptionist;
  }

  /** Where events, dead letters among them, are subscribed to: see {@link EventStream}. */
  public ActorRef<EventStream.Command> eventStream() {
    return home.events.narrow();
  }

  /** A ref that makes a dead letter of every message. */
  public <U> ActorRef<U> deadLetters() {
    return home.deadLetters.narrow();
  }

  /** A ref that takes every message and does nothing, for a reply that nobody needs. */
  public <U> ActorRef<U> ignoreRef() {
    return home.ignore.narrow();
  }

  /**
   * Writes to the logger {@code dev.weir.actors}. Placeholders are {@code {0}}, {@code {1}} and so
   * on.
   */
  public System.Logger log() {
    return home.log;
  }

  /**
   * Starts an actor from outside any other, for libraries and tests. It stops after the guardian.
   *
   * @throws InvalidActorNameException if the name is invalid or taken
   * @throws IllegalStateException if the guardian has stopped
   */
  public <U> ActorRef<U> systemActorOf(Behavior<U> behavior, String name, Props props) {
    return systemActors.spawn(behavior, Check.notNull(name, "name"), props);
  }

  /** As {@link #systemActorOf(Behavior, String, Props)}, with a generated name. */
  public <U> ActorRef<U> systemActorOf(Behavior<U> behavior) {
    return systemActors.spawn(behavior, null, Props.empty());
  }

  /**
   * Stops the guardian's tree, children first, then the system actors, then the streams. Each actor
   * finishes its message in hand, and the rest become dead letters. Does not wait.
   */
  public void terminate() {
    if (!home.terminating) {
      home.terminating = true;
      guardian.requestStop();
    }
  }

  /** Completes when every actor and stream has stopped. A guardian's failure is logged. */
  public CompletionStage<Done> getWhenTerminated() {
    return terminated.copy();
  }

  /**
   * {@linkplain #terminate Terminates} the system, and waits for its end: for ten seconds at most,
   * after which it logs a warning. In a simulation it drives that, and waits in virtual time.
   * Called by an actor or a stage, or on a thread that is interrupted, it does not wait.
   */
  @Override
  public void close() {
    terminate();
    if (!Closing.await(terminated, scheduler())) {
      log()
          .log(
              Level.WARNING,
              "System '"
                  + name
                  + "' has not ended within "
                  + Closing.LONGEST_WAIT
                  + ": an actor or a stage is still busy");
    }
  }

  private void onGuardianStopped() {
    home.terminating = true;
    systemActors.stopAll();
  }

  private void onActorsStopped() {
    streams.shutdown();
    streams
        .whenTerminated()
        .thenRun(
            () -> {
              home.ended.terminate();
              terminated.complete(Done.getInstance());
            });
  }

  /** The same as {@link #terminate}. */
  @Override
  public void shutdown() {
    terminate();
  }

  @Override
  public boolean isShutdown() {
    return home.terminating;
  }

  /** The same as {@link #getWhenTerminated}. */
  @Override
  public CompletionStage<Done> whenTerminated() {
    return getWhenTerminated();
  }

  /** Takes streams until the last actor has stopped, so that one in mid-message does not fail. */
  @Override
  public Materializer delegate() {
    return streams;
  }

  @Override
  public Cancellable onTermination(Runnable watcher) {
    return guardian.watchers.add(watcher);
  }

  @Override
  protected void deliver(T message, @Nullable ActorRef<?> sender) {
    guardian.deliver(message, sender);
  }

  @Override
  protected ActorRef<Object> deadLetterOffice() {
    return home.deadLetters;
  }
}
