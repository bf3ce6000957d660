package dev.weir.actors;

import dev.weir.actors.internal.Check;
import dev.weir.runtime.Signal;
import org.jspecify.annotations.Nullable;

/**
 * A behaviour that keeps its state in fields. Create it inside {@link Behaviors#setup}, so that
 * each actor and each restart gets a new one.
 */
public abstract class AbstractBehavior<T> extends ExtensibleBehavior<T> {
  private final ActorContext<T> context;
  private @Nullable Receive<T> cases;

  /** Takes the context that {@link Behaviors#setup} gives. */
  protected AbstractBehavior(ActorContext<T> context) {
    this.context = Check.notNull(context, "context");
  }

  /** Called once, before the first message or signal is handled. */
  protected abstract Receive<T> createReceive();

  /** The context of the actor that runs this behaviour. */
  public final ActorContext<T> getContext() {
    return context;
  }

  /** A builder with no cases yet, for {@link #createReceive}. */
  public final ReceiveBuilder<T> newReceiveBuilder() {
    return ReceiveBuilder.create();
  }

  @Override
  public final Behavior<T> receive(ActorContext<T> caller, T message) throws Exception {
    return casesFor(caller).receive(caller, message);
  }

  @Override
  public final Behavior<T> receiveSignal(ActorContext<T> caller, Signal signal) throws Exception {
    return casesFor(caller).receiveSignal(caller, signal);
  }

  private Receive<T> casesFor(ActorContext<T> caller) {
    if (caller != context) {
      throw new IllegalStateException(
          getClass().getName() + " has another actor's context; create it in Behaviors.setup");
    }
    if (cases == null) {
      cases = Check.notNull(createReceive(), "The result of createReceive");
    }
    return cases;
  }
}
