package dev.weir.stream;

import dev.weir.function.Creator;
import dev.weir.function.Function;
import dev.weir.function.Predicate;
import dev.weir.function.Procedure;
import dev.weir.graph.ActorAttributes;
import dev.weir.graph.Supervision;
import dev.weir.internal.operators.recovery.MapError;
import dev.weir.internal.operators.recovery.OnErrorComplete;
import dev.weir.internal.operators.recovery.Recover;
import dev.weir.internal.step.StepGraph;
import dev.weir.internal.util.Arguments;
import java.util.Optional;

/** Operators that react to a failure from upstream. */
interface RecoveryOperators<Out, Mat> extends Extensible<Out, Mat> {
  /**
   * Replaces a failure with the one that {@code function} gives, if it gives one.
   *
   * <p><b>Emits</b> each element. <b>Backpressures</b>, <b>completes</b> and <b>cancels</b> with
   * its neighbours. <b>Supervision</b> cannot apply, since the stream has failed: what the function
   * throws becomes the failure.
   */
  default Operators<Out, Mat> mapError(
      Function<? super Throwable, ? extends Optional<? extends Throwable>> function) {
    Arguments.notNull(function, "function");
    return via(StepGraph.flow("mapError", function, () -> new MapError<Out>(function)));
  }

  /** As {@link #mapError(Function)}, for every failure of one type. */
  default <E extends Throwable> Operators<Out, Mat> mapError(
      Class<E> type, Function<? super E, ? extends Throwable> function) {
    Arguments.notNull(type, "type");
    Arguments.notNull(function, "function");
    Function<Throwable, Optional<Throwable>> ifOfType =
        cause ->
            type.isInstance(cause)
                ? Optional.of(
                    Arguments.notNull(
                        function.apply(type.cast(cause)), "The result of mapError's function"))
                : Optional.empty();
    return via(StepGraph.flow("mapError", function, () -> new MapError<Out>(ifOfType)));
  }

  /**
   * Replaces a failure with a last element, if {@code function} gives one. The failure then counts
   * as handled, and is not logged.
   *
   * <p><b>Emits</b> each element, and the last one on demand. <b>Backpressures</b> and
   * <b>cancels</b> with downstream. <b>Completes</b> with upstream or after the last element, which
   * it <b>discards</b> if nobody takes it. <b>Supervision</b> cannot apply, since the stream has
   * failed: what the function throws becomes the failure.
   */
  default Operators<Out, Mat> recover(
      Function<? super Throwable, ? extends Optional<? extends Out>> function) {
    Arguments.notNull(function, "function");
    return via(StepGraph.flow("recover", function, () -> new Recover<Out>(function)));
  }

  /** As {@link #recover(Function)}, for every failure that satisfies a predicate. */
  default Operators<Out, Mat> recover(
      Predicate<? super Throwable> predicate, Creator<? extends Out> fallback) {
    Arguments.notNull(predicate, "predicate");
    Arguments.notNull(fallback, "fallback");
    Function<Throwable, Optional<Out>> ifMatching =
        cause ->
            predicate.test(cause)
                ? Optional.of(Arguments.notNull(fallback.create(), "The fallback element"))
                : Optional.empty();
    return via(StepGraph.flow("recover", () -> new Recover<Out>(ifMatching)));
  }

  /** As {@link #recover(Predicate, Creator)}, with a fixed element. */
  default Operators<Out, Mat> recover(Predicate<? super Throwable> predicate, Out fallback) {
    Arguments.notNull(fallback, "fallback");
    Creator<Out> fixed = () -> fallback;
    return recover(predicate, fixed);
  }

  /** As {@link #recover(Function)}, for every failure of one type. */
  default Operators<Out, Mat> recover(
      Class<? extends Throwable> type, Creator<? extends Out> fallback) {
    return recover(ofType(type), fallback);
  }

  /** As {@link #recover(Class, Creator)}, with a fixed element. */
  default Operators<Out, Mat> recover(Class<? extends Throwable> type, Out fallback) {
    return recover(ofType(type), fallback);
  }

  /** As {@link #onErrorComplete(Predicate)}, for every failure. */
  default Operators<Out, Mat> onErrorComplete() {
    return onErrorComplete(Throwable.class);
  }

  /** As {@link #onErrorComplete(Predicate)}, for every failure of one type. */
  default Operators<Out, Mat> onErrorComplete(Class<? extends Throwable> type) {
    return onErrorComplete(ofType(type));
  }

  /**
   * Replaces a failure that satisfies the predicate with completion. The failure then counts as
   * handled, and is not logged.
   *
   * <p><b>Emits</b> each element. <b>Backpressures</b>, <b>completes</b> and <b>cancels</b> with
   * its neighbours. <b>Supervision</b> cannot apply, since the stream has failed: what the
   * predicate throws becomes the failure.
   */
  default Operators<Out, Mat> onErrorComplete(Predicate<? super Throwable> predicate) {
    Arguments.notNull(predicate, "predicate");
    return via(StepGraph.flow("onErrorComplete", () -> new OnErrorComplete<Out>(predicate)));
  }

  /** As {@link #onErrorContinue(Predicate, Procedure)}, for every failure. */
  default Operators<Out, Mat> onErrorContinue(Procedure<? super Throwable> action) {
    return onErrorContinue(Throwable.class, action);
  }

  /** As {@link #onErrorContinue(Predicate, Procedure)}, for every failure of one type. */
  default <E extends Throwable> Operators<Out, Mat> onErrorContinue(
      Class<E> type, Procedure<? super E> action) {
    Arguments.notNull(action, "action");
    return onErrorContinue(ofType(type), failure -> action.apply(type.cast(failure)));
  }

  /**
   * Lets the operators before this one go on when their functions throw: a failure that satisfies
   * the predicate goes to {@code action}, and its element is discarded. Any other fails the stream.
   *
   * <p>This adds no stage, so it <b>emits</b>, <b>backpressures</b>, <b>completes</b> and
   * <b>cancels</b> as upstream does. It is a <b>supervision</b> strategy: it does not reach an
   * operator that has a nearer one or takes none, and a second one added directly after it replaces
   * it.
   */
  default Operators<Out, Mat> onErrorContinue(
      Predicate<? super Throwable> predicate, Procedure<? super Throwable> action) {
    Arguments.notNull(predicate, "predicate");
    Arguments.notNull(action, "action");
    return addAttributes(
        ActorAttributes.withSupervisionStrategy(
            failure -> {
              if (!predicate.test(failure)) {
                return Supervision.stop();
              }
              action.apply(failure);
              return Supervision.resume();
            }));
  }

  private static Predicate<Throwable> ofType(Class<? extends Throwable> type) {
    return Arguments.notNull(type, "type")::isInstance;
  }
}
