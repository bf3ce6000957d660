package dev.weir.actors;

import dev.weir.actors.internal.Check;
import dev.weir.function.Function;
import dev.weir.runtime.ActorRef;
import dev.weir.runtime.Signal;
import java.util.Optional;

/** The interceptors that {@link Behaviors} offers. */
final class Interceptors {
  private Interceptors() {}

  /** Is the same as another of its class that has an equal key. */
  private abstract static class Keyed<O, I> extends BehaviorInterceptor<O, I> {
    private final Object key;

    Keyed(Class<O> type, Object key) {
      super(type);
      this.key = key;
    }

    @Override
    public boolean isSame(BehaviorInterceptor<Object, Object> other) {
      return other instanceof Keyed<?, ?> that
          && getClass().isInstance(that)
          && key.equals(that.key);
    }
  }

  static <T> BehaviorInterceptor<T, T> monitor(Class<T> type, ActorRef<? super T> monitor) {
    return new Keyed<>(type, Check.notNull(monitor, "monitor")) {
      @Override
      public Behavior<T> aroundReceive(
          TypedActorContext<T> context, T message, ReceiveTarget<T> target) {
        monitor.tell(message);
        return target.apply(context, message);
      }
    };
  }

  static <O, I> BehaviorInterceptor<O, I> transform(
      Class<O> type, Function<? super O, ? extends Optional<? extends I>> transform) {
    return new Keyed<>(type, Check.notNull(transform, "transform")) {
      @Override
      public Behavior<I> aroundReceive(
          TypedActorContext<O> context, O message, ReceiveTarget<I> target) throws Exception {
        Optional<? extends I> inner =
            Check.notNull(transform.apply(message), "The result of transform");
        return inner.isPresent() ? target.apply(context, inner.get()) : Behaviors.unhandled();
      }
    };
  }

  static BehaviorInterceptor<Object, Object> log(LogOptions options) {
    return new Keyed<>(Object.class, Check.notNull(options, "options")) {
      @Override
      public Behavior<Object> aroundReceive(
          TypedActorContext<Object> context, Object message, ReceiveTarget<Object> target) {
        write(context.asJava(), "message", message);
        return target.apply(context, message);
      }

      @Override
      public Behavior<Object> aroundSignal(
          TypedActorContext<Object> context, Signal signal, SignalTarget<Object> target) {
        write(
            context.asJava(),
            "signal",
            signal instanceof Enum ? signal.getClass().getSimpleName() : signal);
        return target.apply(context, signal);
      }

      private void write(ActorContext<Object> context, String kind, Object item) {
        if (options.enabled()) {
          System.Logger logger = options.getLogger().orElse(context.getLog());
          logger.log(
              options.level(), () -> context.getSelf().path() + " received " + kind + " " + item);
        }
      }
    };
  }
}
