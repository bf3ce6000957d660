package dev.weir.examples.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.NotUsed;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.junit.jupiter.api.Test;

class ReadmeDocTest {
  @Test
  void theFirstExample() {
    Source<String, NotUsed> words =
        Source.from(List.of("a", "weir", "holds", "back", "a", "river"));

    CompletionStage<List<String>> result =
        words
            .filter(word -> word.length() > 1)
            .async() // From here on, concurrently, with a bounded buffer in between.
            .mapAsync(4, word -> CompletableFuture.supplyAsync(() -> word + "!"))
            .grouped(2)
            .map(pair -> String.join(" ", pair))
            .runWith(Sink.seq()); // [weir! holds!, back! river!]

    assertThat(result.toCompletableFuture().join()).containsExactly("weir! holds!", "back! river!");
  }
}
