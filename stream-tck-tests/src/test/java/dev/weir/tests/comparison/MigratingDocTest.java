package dev.weir.tests.comparison;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.stage.Materializer;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import org.junit.jupiter.api.Test;

/** The snippet of docs/migrating.md. */
class MigratingDocTest {
  @Test
  void aStreamRunsWithoutAnActorSystem() {
    try (Materializer materializer = Materializer.create()) {
      CompletionStage<List<Integer>> halves =
          Source.range(1, 6)
              .collect(n -> n % 2 == 0 ? Optional.of(n / 2) : Optional.empty())
              .runWith(Sink.seq(), materializer);
      assertThat(halves.toCompletableFuture().join()).containsExactly(1, 2, 3);
    }
  }
}
