package dev.weir.tests.comparison.pekko;

import java.util.Optional;
import java.util.function.Function;
import org.apache.pekko.stream.stage.GraphStageLogic;
import scala.PartialFunction;
import scala.runtime.AbstractPartialFunction;

/** The build makes the rest of this package from its sibling, by changing the imports. */
final class Dialect {
  private Dialect() {}

  /** Pekko has no discard hook. */
  static void discard(GraphStageLogic logic, Object element) {}

  static <A, B> PartialFunction<A, B> partial(Function<A, Optional<B>> f) {
    return new AbstractPartialFunction<>() {
      @Override
      public boolean isDefinedAt(A argument) {
        return f.apply(argument).isPresent();
      }

      @Override
      public B apply(A argument) {
        return f.apply(argument).orElseThrow();
      }
    };
  }
}
