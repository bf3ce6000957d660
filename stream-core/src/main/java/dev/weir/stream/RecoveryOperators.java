package dev.weir.stream;

import dev.weir.function.Function;
import dev.weir.internal.engine.StepGraph;
import dev.weir.internal.operators.recovery.MapError;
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
                ? Optional.of(function.apply(type.cast(cause)))
                : Optional.empty();
    return via(StepGraph.flow("mapError", function, () -> new MapError<Out>(ifOfType)));
  }
}
