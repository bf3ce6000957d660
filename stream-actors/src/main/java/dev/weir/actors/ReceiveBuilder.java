package dev.weir.actors;

import dev.weir.actors.internal.Check;
import dev.weir.function.Creator;
import dev.weir.function.Function;
import dev.weir.function.Predicate;
import dev.weir.runtime.Signal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects cases, which are tried in the order given. What fits none is unhandled. */
public final class ReceiveBuilder<T> {
  private final List<Receive.Case<?, T>> messages = new ArrayList<>();
  private final List<Receive.Case<?, T>> signals = new ArrayList<>();

  private ReceiveBuilder() {}

  /** A builder with no cases. */
  public static <T> ReceiveBuilder<T> create() {
    return new ReceiveBuilder<>();
  }

  /** Adds a case for the messages of this class and its subclasses. */
  public <M extends T> ReceiveBuilder<T> onMessage(
      Class<M> type, Function<? super M, ? extends Behavior<T>> handler) {
    return add(messages, type, null, handler);
  }

  /** Adds a case for the messages of this class that pass {@code test}. */
  public <M extends T> ReceiveBuilder<T> onMessage(
      Class<M> type,
      Predicate<? super M> test,
      Function<? super M, ? extends Behavior<T>> handler) {
    return add(messages, type, Check.notNull(test, "test"), handler);
  }

  /** Adds a case for the messages that equal this one. */
  public ReceiveBuilder<T> onMessageEquals(T message, Creator<? extends Behavior<T>> handler) {
    return addEqual(messages, Check.notNull(message, "message"), handler);
  }

  /** Adds a case that fits every message, so put it last. */
  @SuppressWarnings("unchecked") // Only messages reach these cases.
  public ReceiveBuilder<T> onAnyMessage(Function<? super T, ? extends Behavior<T>> handler) {
    Check.notNull(handler, "handler");
    return add(messages, Object.class, null, message -> handler.apply((T) message));
  }

  /** Adds a case for the signals of this class. */
  public <S extends Signal> ReceiveBuilder<T> onSignal(
      Class<S> type, Function<? super S, ? extends Behavior<T>> handler) {
    return add(signals, type, null, handler);
  }

  /** Adds a case for the signals of this class that pass {@code test}. */
  public <S extends Signal> ReceiveBuilder<T> onSignal(
      Class<S> type,
      Predicate<? super S> test,
      Function<? super S, ? extends Behavior<T>> handler) {
    return add(signals, type, Check.notNull(test, "test"), handler);
  }

  /** Adds a case for the signals that equal this one. */
  public ReceiveBuilder<T> onSignalEquals(Signal signal, Creator<? extends Behavior<T>> handler) {
    return addEqual(signals, Check.notNull(signal, "signal"), handler);
  }

  /** The behaviour that tries these cases. */
  public Receive<T> build() {
    return new Receive<>(messages, signals);
  }

  private ReceiveBuilder<T> addEqual(
      List<Receive.Case<?, T>> cases, Object expected, Creator<? extends Behavior<T>> handler) {
    Check.notNull(handler, "handler");
    return add(cases, Object.class, expected::equals, equal -> handler.create());
  }

  private <M> ReceiveBuilder<T> add(
      List<Receive.Case<?, T>> cases,
      Class<M> type,
      @Nullable Predicate<? super M> test,
      Function<? super M, ? extends Behavior<T>> handler) {
    cases.add(
        new Receive.Case<>(Check.boxed(type, "type"), test, Check.notNull(handler, "handler")));
    return this;
  }
}
