package dev.weir.internal.operators.fanin;

import dev.weir.function.Function;
import dev.weir.function.Function2;
import dev.weir.function.Function3;
import dev.weir.function.Function4;
import dev.weir.internal.util.Arguments;
import java.util.List;

/** A user's function of any number of arguments, seen as a function of a row. */
@FunctionalInterface
@SuppressWarnings("unchecked") // The shape's inlets have the types of the function's parameters.
public interface Zipper<O> {
  /** The row may be reused, so the result must not keep it. */
  O zip(Object[] row) throws Exception;

  default O zipToElement(Object[] row) throws Exception {
    return Arguments.notNull(zip(row), "The result of a zip function");
  }

  static <A, B, O> Zipper<O> of2(Function2<A, B, ? extends O> function) {
    return row -> function.apply((A) row[0], (B) row[1]);
  }

  static <A, B, C, O> Zipper<O> of3(Function3<A, B, C, ? extends O> function) {
    return row -> function.apply((A) row[0], (B) row[1], (C) row[2]);
  }

  static <A, B, C, D, O> Zipper<O> of4(Function4<A, B, C, D, ? extends O> function) {
    return row -> function.apply((A) row[0], (B) row[1], (C) row[2], (D) row[3]);
  }

  static <T, O> Zipper<O> ofList(Function<? super List<T>, ? extends O> function) {
    return row -> function.apply((List<T>) List.of(row));
  }
}
