package dev.weir.actors;

import dev.weir.actors.internal.Check;
import dev.weir.function.Function;
import dev.weir.runtime.Signal;

/**
 * A started behaviour behind an interceptor. Setups and supervisors are the actor's business, so
 * one that comes up behind the interceptor is moved in front of it, with the interceptor inside.
 */
@SuppressWarnings("unchecked") // One context and one mailbox serve both types of message.
final class Intercepted<O, I> extends ExtensibleBehavior<O>
    implements BehaviorInterceptor.ReceiveTarget<I> {
  private final BehaviorInterceptor<O, I> interceptor;
  private final ExtensibleBehavior<I> inner;

  private Intercepted(BehaviorInterceptor<O, I> interceptor, ExtensibleBehavior<I> inner) {
    this.interceptor = interceptor;
    this.inner = inner;
  }

  static <O, I> Behavior<O> start(
      ActorContext<O> context, BehaviorInterceptor<O, I> interceptor, Behavior<I> behavior)
      throws Exception {
    return wrap(interceptor, interceptor.aroundStart(context, given -> unfoldAll(behavior, given)));
  }

  private static <I> Behavior<I> unfoldAll(Behavior<I> behavior, TypedActorContext<?> context) {
    try {
      Behavior<I> next = behavior;
      while (next != null && next.isDeferred()) {
        next = next.unfold((ActorContext<I>) context);
      }
      return Check.notNull(next, "A behavior");
    } catch (Exception failure) {
      throw Intercepted.<RuntimeException>rethrow(failure);
    }
  }

  private static <O, I> Behavior<O> wrap(BehaviorInterceptor<O, I> interceptor, Behavior<I> next) {
    if (next instanceof ExtensibleBehavior<I> receiver && !hasSame(receiver, interceptor)) {
      return new Intercepted<>(interceptor, receiver);
    } else if (next instanceof SuperviseBehavior<I> rule) {
      return new SuperviseBehavior<>(wrap(interceptor, rule.inner), rule.failures, rule.strategy);
    } else if (next != null && next.isDeferred()) {
      return Behaviors.setup(context -> wrap(interceptor, next.unfold((ActorContext<I>) context)));
    }
    return (Behavior<O>) next;
  }

  private static boolean hasSame(Behavior<?> behavior, BehaviorInterceptor<?, ?> interceptor) {
    for (Behavior<?> each = behavior; each instanceof Intercepted<?, ?> layer; each = layer.inner) {
      if (interceptor.isSame((BehaviorInterceptor<Object, Object>) layer.interceptor)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public Behavior<O> receive(ActorContext<O> context, O message) throws Exception {
    boolean skipped = context.interceptorsPassed < context.interceptorsToSkip;
    return after(
        skipped || !interceptor.interceptMessageClass().isInstance(message)
            ? apply(context, (I) message)
            : interceptor.aroundReceive(context, message, this));
  }

  @Override
  public Behavior<I> apply(TypedActorContext<?> given, I message) {
    return behind(given, context -> inner.receive(context, Check.notNull(message, "message")));
  }

  @Override
  public Behavior<O> receiveSignal(ActorContext<O> context, Signal signal) throws Exception {
    return after(
        interceptor.aroundSignal(
            context,
            signal,
            (given, passed) -> behind(given, own -> inner.receiveSignal(own, passed))));
  }

  private Behavior<I> behind(
      TypedActorContext<?> given, Function<ActorContext<I>, Behavior<I>> call) {
    ActorContext<I> context = (ActorContext<I>) given;
    context.interceptorsPassed++;
    try {
      return call.apply(context);
    } catch (Exception failure) {
      throw Intercepted.<RuntimeException>rethrow(failure);
    } finally {
      context.interceptorsPassed--;
    }
  }

  private Behavior<O> after(Behavior<I> next) {
    return next == inner ? this : wrap(interceptor, next);
  }

  /** A supervisor decides by the failure's class, so it must not be wrapped. */
  @SuppressWarnings("TypeParameterUnusedInFormals")
  private static <E extends Exception> E rethrow(Exception failure) throws E {
    throw (E) failure;
  }
}
