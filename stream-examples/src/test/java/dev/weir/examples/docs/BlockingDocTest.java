package dev.weir.examples.docs;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.CloseableIterable;
import dev.weir.Done;
import dev.weir.NotUsed;
import dev.weir.graph.ActorAttributes;
import dev.weir.stage.Materializer;
import dev.weir.stream.GracefulStop;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The snippets of docs/blocking.md. */
class BlockingDocTest {
  private final List<String> saved = new CopyOnWriteArrayList<>();
  private final CountDownLatch begun = new CountDownLatch(1);

  private void save(String line) {
    saved.add(line);
    begun.countDown();
  }

  @Test
  void loops(@TempDir Path folder) throws IOException {
    Path path = Files.write(folder.resolve("lines"), List.of("a", "b", "", "c"));

    Source<String, NotUsed> lines =
        Source.emitting(
            out -> {
              try (BufferedReader reader = Files.newBufferedReader(path)) {
                for (String line = reader.readLine(); line != null; line = reader.readLine()) {
                  out.emit(line);
                }
              }
            });

    try (CloseableIterable<String> all = lines.toIterable()) {
      for (String line : all) {
        if (line.isEmpty()) {
          break;
        }
        save(line);
      }
    }

    assertThat(saved).containsExactly("a", "b");
  }

  @Test
  void oneOperator(@TempDir Path folder) {
    Source<Path, NotUsed> paths = Source.items(folder, folder.resolve("missing"));

    Source<Path, NotUsed> existing =
        paths.onBlockingDispatcher(flow -> flow.filter(path -> Files.exists(path)));

    assertThat(existing.toList()).containsExactly(folder);
  }

  @Test
  void interrupting() throws InterruptedException {
    Materializer materializer =
        Materializer.builder().attributes(ActorAttributes.cancelCallsOnEnd()).build();

    Source.single("a")
        .to(
            Sink.foreachBlocking(
                1,
                line -> {
                  save(line);
                  new CountDownLatch(1).await();
                }))
        .run(materializer);
    begun.await();
    materializer.close();
    assertThat(materializer.whenTerminated()).succeedsWithin(ofSeconds(100));
  }

  @Test
  void gracefulStop() throws InterruptedException {
    Source<String, NotUsed> lines = Source.repeat("a");

    GracefulStop stop = GracefulStop.onJvmExit(ofSeconds(20));
    CompletionStage<Done> done =
        lines.via(stop.<String>flow()).runWith(Sink.foreachBlocking(4, line -> save(line)));

    begun.await();
    assertThat(stop.stop(ofSeconds(100))).isTrue();
    assertThat(done).isCompletedWithValue(Done.getInstance());
  }
}
