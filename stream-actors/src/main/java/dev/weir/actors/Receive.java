package dev.weir.actors;

import dev.weir.function.Function;
import dev.weir.function.Predicate;
import dev.weir.runtime.Signal;
import dev.weir.runtime.Terminated;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The cases of a {@link ReceiveBuilder}: the first that fits a message or signal handles it. */
public final class Receive<T> extends ExtensibleBehavior<T> {
  record Case<M, T>(
      Class<M> type,
      @Nullable Predicate<? super M> test,
      Function<? super M, ? extends Behavior<T>> handler) {

    boolean fits(Object item) throws Exception {
      return type.isInstance(item) && (test == null || test.test(type.cast(item)));
    }

    Behavior<T> handle(Object item) throws Exception {
      return handler.apply(type.cast(item));
    }
  }

  private final List<Case<?, T>> messages;
  private final List<Case<?, T>> signals;

  Receive(List<Case<?, T>> messages, List<Case<?, T>> signals) {
    this.messages = List.copyOf(messages);
    this.signals = List.copyOf(signals);
  }

  @Override
  public Behavior<T> receive(ActorContext<T> context, T message) throws Exception {
    return firstOf(messages, message);
  }

  @Override
  public Behavior<T> receiveSignal(ActorContext<T> context, Signal signal) throws Exception {
    ChildFailed failed = signal instanceof Terminated ? context.failedChild : null;
    if (failed == null) {
      return firstOf(signals, signal);
    }
    context.failedChild = null; // Both signals are offered here.
    for (Case<?, T> candidate : signals) {
      Signal offered = candidate.type() == ChildFailed.class ? failed : signal;
      if (candidate.fits(offered)) {
        return candidate.handle(offered);
      }
    }
    return Behaviors.unhandled();
  }

  private Behavior<T> firstOf(List<Case<?, T>> cases, Object item) throws Exception {
    for (int i = 0; i < cases.size(); i++) {
      Case<?, T> candidate = cases.get(i);
      if (candidate.fits(item)) {
        return candidate.handle(item);
      }
    }
    return Behaviors.unhandled();
  }
}
