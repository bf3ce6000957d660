package dev.weir.tests.comparison.weir;

import dev.weir.function.Function;
import dev.weir.stage.GraphStageLogic;
import java.util.Optional;

/** What takes more than a change of imports. The build does not port this file. */
final class Dialect {
  private Dialect() {}

  static <A, B> Function<A, Optional<B>> partial(java.util.function.Function<A, Optional<B>> f) {
    return f::apply;
  }

  static void discard(GraphStageLogic logic, Object element) {
    logic.discard(element);
  }
}
