package dev.weir.stream;

import dev.weir.function.Creator;
import dev.weir.function.Function;
import dev.weir.function.Predicate;
import dev.weir.graph.Graph;
import dev.weir.graph.SourceShape;
import dev.weir.internal.operators.substream.RecoverWith;
import dev.weir.internal.util.Arguments;
import java.util.Optional;

/** Operators that go on with another stream after a failure. */
interface FallbackOperators<Out, Mat> extends Extensible<Out, Mat> {
  /**
   * After a failure, goes on with the source that {@code function} gives, if it gives one. The
   * failure of that source is treated in the same way, up to {@code attempts} sources in all, or
   * without limit if that is negative. Then the last failure is passed on.
   *
   * <p><b>Emits</b>, <b>backpressures</b>, <b>completes</b> and <b>cancels</b> with upstream or the
   * source that replaced it. Holds nothing. <b>Supervision</b> cannot apply, since the stream has
   * failed: what the function throws becomes the failure, with the first one as suppressed.
   */
  default Operators<Out, Mat> recoverWithRetries(
      int attempts,
      Function<
              ? super Throwable,
              ? extends Optional<? extends Graph<? extends SourceShape<? extends Out>, ?>>>
          function) {
    Arguments.notNull(function, "function");
    return via(RecoverWith.<Out>graph("recoverWithRetries", attempts, function, function));
  }

  /** As {@link #recoverWithRetries(int, Function)}, for every failure of one type. */
  default Operators<Out, Mat> recoverWithRetries(
      int attempts,
      Class<? extends Throwable> type,
      Creator<? extends Graph<? extends SourceShape<? extends Out>, ?>> fallback) {
    Arguments.notNull(type, "type");
    Arguments.notNull(fallback, "fallback");
    return recoverIf(
        "recoverWithRetries", attempts, fallback, type::isInstance, cause -> fallback.create());
  }

  /** As {@link #recoverWithRetries(int, Function)}, without limit. */
  default Operators<Out, Mat> recoverWith(
      Function<
              ? super Throwable,
              ? extends Optional<? extends Graph<? extends SourceShape<? extends Out>, ?>>>
          function) {
    Arguments.notNull(function, "function");
    return via(RecoverWith.<Out>graph("recoverWith", RecoverWith.UNLIMITED, function, function));
  }

  /** As {@link #recoverWith(Function)}, for every failure of one type. */
  default Operators<Out, Mat> recoverWith(
      Class<? extends Throwable> type,
      Creator<? extends Graph<? extends SourceShape<? extends Out>, ?>> fallback) {
    Arguments.notNull(type, "type");
    Arguments.notNull(fallback, "fallback");
    return recoverIf(
        "recoverWith",
        RecoverWith.UNLIMITED,
        fallback,
        type::isInstance,
        cause -> fallback.create());
  }

  /** As {@link #recoverWith(Function)}, for every failure. */
  default Operators<Out, Mat> onErrorResume(
      Function<? super Throwable, ? extends Graph<? extends SourceShape<? extends Out>, ?>>
          function) {
    return onErrorResume(cause -> true, function);
  }

  /** As {@link #recoverWith(Function)}, for every failure of one type. */
  default <E extends Throwable> Operators<Out, Mat> onErrorResume(
      Class<E> type,
      Function<? super E, ? extends Graph<? extends SourceShape<? extends Out>, ?>> function) {
    Arguments.notNull(type, "type");
    Arguments.notNull(function, "function");
    return recoverIf(
        "onErrorResume",
        RecoverWith.UNLIMITED,
        function,
        type::isInstance,
        cause -> function.apply(type.cast(cause)));
  }

  /** As {@link #recoverWith(Function)}, for every failure that satisfies a predicate. */
  default Operators<Out, Mat> onErrorResume(
      Predicate<? super Throwable> predicate,
      Function<? super Throwable, ? extends Graph<? extends SourceShape<? extends Out>, ?>>
          function) {
    Arguments.notNull(predicate, "predicate");
    Arguments.notNull(function, "function");
    return recoverIf("onErrorResume", RecoverWith.UNLIMITED, function, predicate, function);
  }

  private Operators<Out, Mat> recoverIf(
      String operator,
      int attempts,
      Object declared,
      Predicate<? super Throwable> applies,
      Function<? super Throwable, ? extends Graph<?, ?>> source) {
    Function<Throwable, Optional<Graph<?, ?>>> fallback =
        cause ->
            applies.test(cause)
                ? Optional.of(Arguments.notNull(source.apply(cause), "The source for " + operator))
                : Optional.empty();
    return via(RecoverWith.<Out>graph(operator, attempts, declared, fallback));
  }
}
