package dev.weir.bench;

import dev.weir.graph.ActorAttributes;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/** Weir with the opt-ins that spare it a hand-off between threads. */
final class OptInWeir extends WeirLibrary {
  @Override
  public long mapAsync(List<Integer> input, Function<Integer, CompletableFuture<Integer>> call) {
    Sum sum = new Sum();
    join(
        Source.from(input)
            .mapAsync(PARALLELISM, call::apply)
            .toMat(Sink.foreach(sum::add), Keep.right())
            .addAttributes(ActorAttributes.resumeOnWakingThread())
            .run(materializer));
    return sum.total;
  }

  @Override
  public int call(List<Integer> input) {
    return Source.from(input)
        .map(n -> n + 1)
        .await(Sink.<Integer, Integer>fold(0, Integer::sum), materializer);
  }
}
