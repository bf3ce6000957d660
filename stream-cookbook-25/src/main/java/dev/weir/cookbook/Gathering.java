package dev.weir.cookbook;

import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.stream.Flow;
import dev.weir.stream.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Gatherer;

final class Gathering {
  private record Output<R>(List<R> elements, boolean wantsMore) {}

  static <T, S, R> Flow<T, R, NotUsed> gather(Gatherer<T, S, R> gatherer) {
    return Flow.<T>create()
        .map(Optional::of)
        .concatLazy(Source.single(Optional.<T>empty())) // Marks the end of the input.
        .statefulMap(
            () -> gatherer.initializer().get(),
            (S state, Optional<T> next) -> Pair.create(state, step(gatherer, state, next)),
            state -> Optional.empty())
        .takeWhile(Output::wantsMore, /* inclusive= */ true)
        .mapConcat(Output::elements);
  }

  private static <T, S, R> Output<R> step(Gatherer<T, S, R> gatherer, S state, Optional<T> next) {
    List<R> out = new ArrayList<>();
    boolean more = next.isPresent() && gatherer.integrator().integrate(state, next.get(), out::add);
    if (!more) {
      gatherer.finisher().accept(state, out::add);
    }
    return new Output<>(out, more);
  }

  private Gathering() {}
}
