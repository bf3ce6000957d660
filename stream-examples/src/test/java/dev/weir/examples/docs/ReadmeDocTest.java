package dev.weir.examples.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class ReadmeDocTest {
  @Test
  void theFirstExample() {
    var running =
        Source.items("a", "weir", "holds", "back", "a", "river")
            .filter(word -> word.length() > 1)
            .async() // The two sides run concurrently, with a bounded buffer between them.
            .mapAsync(4, word -> CompletableFuture.supplyAsync(() -> word + "!"))
            .grouped(2)
            .runWith(Sink.seq());
    var result = running.toCompletableFuture().join(); // [[weir!, holds!], [back!, river!]]

    assertThat(result).hasToString("[[weir!, holds!], [back!, river!]]");
  }
}
