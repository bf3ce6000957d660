package dev.weir.actors;

import dev.weir.Done;
import dev.weir.actors.internal.ActorObserver;
import dev.weir.actors.internal.Check;
import dev.weir.actors.internal.PendingChild;
import dev.weir.function.Function;
import dev.weir.function.Function2;
import dev.weir.runtime.ActorPath;
import dev.weir.runtime.ActorRef;
import dev.weir.runtime.Cancellable;
import dev.weir.runtime.DeadLetter;
import dev.weir.runtime.Terminated;
import dev.weir.stage.Materializer;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An actor's view of itself. Only the actor may call, while it starts or handles something; the
 * exceptions are {@link #getSelf}, {@link #getSystem}, {@link #getLog}, {@link #scheduleOnce},
 * {@link #ask}, {@link #askWithStatus} and {@link #pipeToSelf}.
 */
public final class ActorContext<T> implements TypedActorContext<T>, ActorRef.SenderContext {
  private final ActorCell<T> cell;

  // Each is made on first use, which keeps an idle actor small.
  private @Nullable Dependents dependents;
  private @Nullable Watches<T> watches;
  private @Nullable TimerScheduler<T> timers;
  private @Nullable Map<Class<?>, AdapterRef<?, T>> adapters;
  private @Nullable Set<StashBuffer<T>> filledStashes;

  /** What the {@link Terminated} in hand also stands for, until that has been offered. */
  @Nullable ChildFailed failedChild;

  // Of the message in hand.
  int interceptorsPassed;
  int interceptorsToSkip;

  ActorContext(ActorCell<T> cell) {
    this.cell = cell;
  }

  @Override
  public ActorContext<T> asJava() {
    return this;
  }

  /** The actor's own ref, which stays the same across restarts. */
  public ActorRef<T> getSelf() {
    return cell.self;
  }

  /** The system that the actor lives in. */
  @SuppressWarnings("unchecked") // Nothing can be told to a ref of Void.
  public ActorSystem<Void> getSystem() {
    return (ActorSystem<Void>) cell.system;
  }

  /** The {@linkplain ActorSystem#log system's log}. */
  public System.Logger getLog() {
    return cell.system.log();
  }

  /** Who sent the message in hand; the system's dead letters if it came without a sender. */
  @Override
  public ActorRef<Object> getSender() {
    cell.requireTurn("getSender");
    return cell.sender == null ? cell.system.deadLetters() : cell.sender.unsafeUpcast();
  }

  /**
   * A materializer with the system's settings, bound to this actor. Like a child, it is shut down
   * and waited for when the actor stops or restarts.
   */
  public Materializer getMaterializer() {
    return dependents("getMaterializer").materializer();
  }

  /** As {@link #spawn(Behavior, String, Props)}, with the default props. */
  public <U> ActorRef<U> spawn(Behavior<U> behavior, String name) {
    return spawn(behavior, name, Props.empty());
  }

  /**
   * Starts a child in this actor's environment.
   *
   * @throws InvalidActorNameException if the name is invalid, or a living child has it
   */
  public <U> ActorRef<U> spawn(Behavior<U> behavior, String name, Props props) {
    return addChild(behavior, Check.notNull(name, "name"), props);
  }

  /** As {@link #spawn(Behavior, String)}, with a generated name. */
  public <U> ActorRef<U> spawnAnonymous(Behavior<U> behavior) {
    return spawnAnonymous(behavior, Props.empty());
  }

  /** As {@link #spawn(Behavior, String, Props)}, with a generated name. */
  public <U> ActorRef<U> spawnAnonymous(Behavior<U> behavior, Props props) {
    return addChild(behavior, null, props);
  }

  private <U> ActorRef<U> addChild(Behavior<U> behavior, @Nullable String name, Props props) {
    ActorCell<U> child = dependents("spawn").children.add(behavior, name, props);
    ActorObserver observer = cell.system.observer;
    if (observer == null) {
      child.launch();
    } else {
      observer.onSpawn(
          cell.self,
          new PendingChild<>(
              child.self,
              behavior,
              name == null,
              props,
              child::launch,
              child::isLaunched,
              child::firstWaiting));
    }
    return child.self;
  }

  /** The living children, oldest first. */
  public List<ActorRef<Void>> getChildren() {
    cell.requireTurn("getChildren");
    return dependents == null
        ? List.of()
        : dependents.children.all().stream()
            .filter(child -> !child.watchers.isTerminated())
            .map(child -> child.self.<Void>unsafeUpcast())
            .toList();
  }

  /** The living child of this name, if there is one. */
  public Optional<ActorRef<Void>> getChild(String name) {
    cell.requireTurn("getChild");
    return Optional.ofNullable(child(Check.notNull(name, "name")))
        .map(child -> child.self.<Void>unsafeUpcast());
  }

  private @Nullable ActorCell<?> child(String name) {
    return dependents == null ? null : dependents.children.living(name);
  }

  /**
   * Stops a child after its message in hand; the rest of its mailbox become dead letters. Does not
   * wait, so watch the child before you use its name again.
   *
   * @throws IllegalArgumentException if it is no child of this actor
   */
  public void stop(ActorRef<?> child) {
    cell.requireTurn("stop");
    ActorPath path = Check.notNull(child, "child").path();
    if (child instanceof AdapterRef || !path.parent().equals(cell.self.path())) {
      throw new IllegalArgumentException(
          "%s is no child of %s; an actor stops itself with Behaviors.stopped()"
              .formatted(child, cell.self));
    }
    observe(observer -> observer.onStop(cell.self, path.name()));
    ActorCell<?> living = child(path.name());
    if (living != null && living.self.equals(child)) {
      living.requestStop();
    }
  }

  /**
   * Asks for one {@link Terminated} when {@code other} has stopped, even if it has already. That
   * comes after all that {@code other} sent here. A restart keeps watches, except on children that
   * it stops.
   */
  public void watch(ActorRef<?> other) {
    watches("watch").watch(Check.notNull(other, "other"), null);
    observe(observer -> observer.onWatch(cell.self, other, null));
  }

  /** As {@link #watch}, with {@code message} in place of the signal. The latest call counts. */
  public void watchWith(ActorRef<?> other, T message) {
    watches("watchWith").watch(Check.notNull(other, "other"), Check.notNull(message, "message"));
    observe(observer -> observer.onWatch(cell.self, other, message));
  }

  /** After this nothing arrives about {@code other}, even if it has stopped already. */
  public void unwatch(ActorRef<?> other) {
    watches("unwatch").unwatch(Check.notNull(other, "other"));
    observe(observer -> observer.onUnwatch(cell.self, other));
  }

  /**
   * Has {@code message} handled each time the actor has had no message for {@code timeout}. A
   * second call replaces the first. It outlasts a restart.
   */
  public void setReceiveTimeout(Duration timeout, T message) {
    cell.requireTurn("setReceiveTimeout");
    Duration limit = Check.positive(timeout, "timeout");
    Check.notNull(message, "message");
    endReceiveTimeout();
    cell.receiveTimeout = new ReceiveTimeout<>(cell, limit, message);
    observe(observer -> observer.onReceiveTimeoutSet(cell.self, timeout, message));
  }

  /** After this the timeout's message does not come, even if it was due. */
  public void cancelReceiveTimeout() {
    cell.requireTurn("cancelReceiveTimeout");
    endReceiveTimeout();
    observe(observer -> observer.onReceiveTimeoutCancelled(cell.self));
  }

  private void endReceiveTimeout() {
    if (cell.receiveTimeout != null) {
      cell.receiveTimeout.cancel();
      cell.receiveTimeout = null;
    }
  }

  void observe(Consumer<ActorObserver> news) {
    if (cell.system.observer != null) {
      news.accept(cell.system.observer);
    }
  }

  /** Passes a message on with the sender of the one in hand, or with none. */
  <U> void forward(U message, ActorRef<U> target) {
    target.tell(message, cell.sender);
  }

  /** Makes a dead letter of the message in hand, which nobody is there to take. */
  void drop(Object message) {
    cell.deadLetter(message, cell.sender, DeadLetter.Reason.NO_RECIPIENT);
  }

  /**
   * A ref whose messages reach this actor through {@code adapter}, which runs inside the actor.
   * Each class has one such ref, and a second call replaces its function.
   */
  @SuppressWarnings("unchecked") // Each is stored under its own class.
  public <U> ActorRef<U> messageAdapter(Class<U> type, Function<? super U, ? extends T> adapter) {
    cell.requireTurn("messageAdapter");
    Check.notNull(adapter, "adapter");
    if (adapters == null) {
      adapters = new LinkedHashMap<>();
    }
    AdapterRef<U, T> ref =
        (AdapterRef<U, T>)
            adapters.computeIfAbsent(
                Check.boxed(type, "type"), absent -> new AdapterRef<U, T>(cell));
    ref.adapter = adapter;
    observe(observer -> observer.onMessageAdapter(cell.self, type, adapter));
    return ref;
  }

  /** Tells {@code target} after the delay, even if this actor has stopped by then. */
  public <U> Cancellable scheduleOnce(Duration delay, ActorRef<U> target, U message) {
    Check.notNull(target, "target");
    Check.notNull(message, "message");
    Duration wait = Check.notNegative(delay, "delay");
    observe(observer -> observer.onScheduled(cell.self, delay, target, message));
    return cell.system.scheduler().scheduleOnce(wait, () -> target.tell(message));
  }

  /** Asks as {@link AskPattern#ask} does, and {@linkplain #pipeToSelf pipes} the outcome here. */
  public <Q, A> void ask(
      Class<A> answerType,
      ActorRef<Q> target,
      Duration timeout,
      Function<? super ActorRef<A>, ? extends Q> createRequest,
      Function2<? super @Nullable A, ? super @Nullable Throwable, ? extends T> toMessage) {
    Check.notNull(answerType, "answerType");
    Check.notNull(toMessage, "toMessage");
    AskPattern.<Q, A>ask(
        target,
        createRequest,
        timeout,
        cell.system.scheduler(),
        answer -> pipeToSelf(answer, toMessage));
  }

  /** As {@link #ask}, but the function gets the reply's value, or its error as the failure. */
  public <Q, A> void askWithStatus(
      Class<A> answerType,
      ActorRef<Q> target,
      Duration timeout,
      Function<? super ActorRef<StatusReply<A>>, ? extends Q> createRequest,
      Function2<? super @Nullable A, ? super @Nullable Throwable, ? extends T> toMessage) {
    Check.notNull(answerType, "answerType");
    CompletableFuture<A> value = new CompletableFuture<>();
    pipeToSelf(value, toMessage);
    AskPattern.<Q, StatusReply<A>>ask(
        target,
        createRequest,
        timeout,
        cell.system.scheduler(),
        reply -> StatusReply.unpack(reply, value));
  }

  /**
   * Makes a message of the future's value or its failure, of which the other is null. The function
   * runs inside the actor; if that has stopped, the outcome is a dead letter.
   */
  @SuppressWarnings("NullAway") // It does not read the nullness of type arguments.
  public <V extends @Nullable Object> void pipeToSelf(
      CompletionStage<V> future,
      Function2<? super @Nullable V, ? super @Nullable Throwable, ? extends T> toMessage) {
    Check.notNull(toMessage, "toMessage");
    Check.notNull(future, "future")
        .whenComplete(
            (value, thrown) -> {
              Throwable failure = AskPattern.unwrap(thrown);
              Object outcome =
                  failure != null ? failure : value != null ? value : Done.getInstance();
              cell.send(
                  new Letter<Object, T>(
                      cell, outcome, null, unused -> toMessage.apply(value, failure), false));
            });
  }

  private Dependents dependents(String method) {
    cell.requireTurn(method);
    if (cell.isStopped()) {
      throw new IllegalStateException(method + " is too late: " + cell.self + " has stopped");
    }
    if (dependents == null) {
      dependents = new Dependents(cell);
    }
    return dependents;
  }

  private Watches<T> watches(String method) {
    cell.requireTurn(method);
    if (watches == null) {
      watches = new Watches<>(cell);
    }
    return watches;
  }

  TimerScheduler<T> timers() {
    if (timers == null) {
      timers = new TimerScheduler<>(cell);
    }
    return timers;
  }

  StashBuffer<T> newStash(int capacity) {
    if (filledStashes == null) {
      filledStashes = new LinkedHashSet<>(2);
    }
    return new StashBuffer<>(cell, capacity, filledStashes);
  }

  /** Cancels the timers, and gives up the stashes that were made at this supervisor or inside. */
  void forgetInside(long depth) {
    if (timers != null) {
      timers.removeAll();
    }
    if (filledStashes != null) {
      List.copyOf(filledStashes).forEach(stash -> stash.abandonIfInside(depth));
    }
  }

  void stopDependents() {
    if (dependents != null) {
      if (watches != null) {
        for (ActorCell<?> child : dependents.children.all()) {
          watches.unwatch(child.self);
        }
      }
      dependents.stopAll();
    }
  }

  boolean awaitsDependents() {
    return dependents != null && dependents.isStopping();
  }

  void close() {
    endReceiveTimeout();
    forgetInside(0);
    if (watches != null) {
      watches.unwatchAll();
    }
    if (adapters != null) {
      adapters.values().forEach(ref -> ref.adapter = null);
    }
    dependents = null;
  }
}
