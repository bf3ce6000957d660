package dev.weir.stream;

import dev.weir.Pair;
import dev.weir.function.Creator;
import dev.weir.function.Function;
import dev.weir.function.Function2;
import dev.weir.internal.operators.transform.Intersperse;
import dev.weir.internal.operators.transform.MapConcat;
import dev.weir.internal.operators.transform.MapElements;
import dev.weir.internal.operators.transform.MapOrElse;
import dev.weir.internal.operators.transform.MapWithResource;
import dev.weir.internal.operators.transform.RenewedFunction;
import dev.weir.internal.operators.transform.StatefulMap;
import dev.weir.internal.operators.transform.ZipWithIndex;
import dev.weir.internal.step.StepGraph;
import dev.weir.internal.util.Arguments;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Operators that change or multiply elements, one after another. */
interface TransformOperators<Out, Mat> extends Extensible<Out, Mat> {
  /**
   * Replaces each element with a function of it, which must not be null.
   *
   * <p><b>Emits</b> when upstream does. <b>Backpressures</b>, <b>completes</b> and <b>cancels</b>
   * with its neighbours. <b>Supervision</b> applies to the function; the element is discarded.
   */
  default <T> Operators<T, Mat> map(Function<? super Out, ? extends T> function) {
    Arguments.notNull(function, "function");
    return via(StepGraph.flow("map", function, () -> new MapElements<Out, T>(function)));
  }

  /**
   * As {@link #map}, but if the function throws an exception or returns null, {@code onFailure}
   * gets the element and that exception. It gives a replacement, or nothing to leave the element
   * out, which does not count as discarding it. It never sees a failure of another operator.
   *
   * <p><b>Supervision</b> applies to {@code onFailure}, and to an {@link Error} from the function;
   * the element is discarded.
   */
  default <T> Operators<T, Mat> mapOrElse(
      Function<? super Out, ? extends T> function,
      Function2<? super Out, ? super Exception, ? extends Optional<? extends T>> onFailure) {
    Arguments.notNull(function, "function");
    Arguments.notNull(onFailure, "onFailure");
    return via(
        StepGraph.flow("mapOrElse", function, () -> new MapOrElse<Out, T>(function, onFailure)));
  }

  /**
   * Replaces each element with any number of elements.
   *
   * <p><b>Emits</b> while the current iterable has elements, and <b>backpressures</b> until it has
   * none. <b>Completes</b> after upstream and the last iterable. <b>Cancels</b> with downstream.
   * <b>Discards</b> the rest of the iterable if that is a {@link java.util.Collection}.
   * <b>Supervision</b> applies to the function and its iterator, and skips to the next input.
   */
  default <T> Operators<T, Mat> mapConcat(
      Function<? super Out, ? extends Iterable<? extends T>> function) {
    Arguments.notNull(function, "function");
    return via(StepGraph.flow("mapConcat", function, () -> new MapConcat<Out, T>(function)));
  }

  /**
   * As {@link #mapConcat}, with a function that may keep state: each run makes its own, at the
   * first element. A restart makes a new one.
   */
  default <T> Operators<T, Mat> statefulMapConcat(
      Creator<? extends Function<? super Out, ? extends Iterable<? extends T>>> create) {
    Arguments.notNull(create, "create");
    return via(
        StepGraph.flow(
            "statefulMapConcat",
            create,
            () -> new MapConcat<Out, T>(new RenewedFunction<Out, Iterable<? extends T>>(create))));
  }

  /**
   * Maps each element with a state, which may be null. Each run creates its own when it starts, and
   * {@code function} gives the next state and the element to emit. However the stream ends, {@code
   * onComplete} gets the last state exactly once, and may give one more element.
   *
   * <p><b>Emits</b> when upstream does. <b>Backpressures</b> and <b>cancels</b> with downstream.
   * <b>Completes</b> or fails after the element of {@code onComplete}, and <b>discards</b> that on
   * a cancellation or shutdown. <b>Supervision</b> applies to {@code function}; the element is
   * discarded, and a restart completes the state and creates another. What the other two throw
   * fails the stream, since no state is left to go on with.
   */
  default <S extends @Nullable Object, T> Operators<T, Mat> statefulMap(
      Creator<? extends S> create,
      Function2<? super S, ? super Out, Pair<S, T>> function,
      Function<? super S, ? extends Optional<? extends T>> onComplete) {
    Arguments.notNull(create, "create");
    Arguments.notNull(function, "function");
    Arguments.notNull(onComplete, "onComplete");
    return via(
        StepGraph.flow(
            "statefulMap",
            function,
            () -> new StatefulMap<S, Out, T>(create, function, onComplete)));
  }

  /**
   * As {@link #statefulMap}, with a resource that stays the same until it is closed. The functions
   * run where the stream does: if they block, add {@link
   * dev.weir.graph.ActorAttributes#blockingDispatcher}.
   */
  default <R, T> Operators<T, Mat> mapWithResource(
      Creator<? extends R> create,
      Function2<? super R, ? super Out, ? extends T> function,
      Function<? super R, ? extends Optional<? extends T>> close) {
    Arguments.notNull(create, "create");
    Arguments.notNull(function, "function");
    Arguments.notNull(close, "close");
    return via(
        StepGraph.flow(
            "mapWithResource",
            function,
            () -> new MapWithResource<R, Out, T>(create, function, close)));
  }

  /**
   * As {@link #mapWithResource(Creator, Function2, Function)}, for a resource that can close
   * itself.
   */
  default <R extends AutoCloseable, T> Operators<T, Mat> mapWithResource(
      Creator<? extends R> create, Function2<? super R, ? super Out, ? extends T> function) {
    return this.<R, T>mapWithResource(
        create,
        function,
        resource -> {
          resource.close();
          return Optional.empty();
        });
  }

  /**
   * Puts {@code separator} between each two elements.
   *
   * <p><b>Emits</b> a separator once the element after it has come, and <b>backpressures</b> until
   * that is out too. <b>Completes</b> after upstream and the last element. <b>Cancels</b> with
   * downstream. <b>Discards</b> an element that waits behind its separator.
   */
  default Operators<Out, Mat> intersperse(Out separator) {
    Arguments.notNull(separator, "separator");
    return via(StepGraph.flow("intersperse", () -> new Intersperse<Out>(null, separator, null)));
  }

  /**
   * As {@link #intersperse(Object)}, with {@code start} before the first element and {@code end}
   * after the last. An empty stream gives just these two.
   */
  default Operators<Out, Mat> intersperse(Out start, Out separator, Out end) {
    Arguments.notNull(start, "start");
    Arguments.notNull(separator, "separator");
    Arguments.notNull(end, "end");
    return via(StepGraph.flow("intersperse", () -> new Intersperse<Out>(start, separator, end)));
  }

  /**
   * Pairs each element with its index, from 0.
   *
   * <p><b>Emits</b> when upstream does. <b>Backpressures</b>, <b>completes</b> and <b>cancels</b>
   * with its neighbours. Holds nothing.
   */
  default Operators<Pair<Out, Long>, Mat> zipWithIndex() {
    return via(StepGraph.flow("zipWithIndex", () -> new ZipWithIndex<Out>()));
  }
}
