package dev.weir.examples.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.weir.Done;
import dev.weir.snapshot.Snapshot;
import dev.weir.stage.Materializer;
import dev.weir.stage.Watchdog;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.Simulation;
import dev.weir.tests.support.CapturedLog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletionStage;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The snippets of docs/debugging.md. */
class DebuggingDocTest {
  @RegisterExtension final CapturedLog log = new CapturedLog();
  @AutoClose private final Simulation simulation = Simulation.create(1);
  private final Materializer materializer = simulation.materializer();

  /** Checks that the page shows this output, with whatever file and line. */
  private static void assertShown(String output) throws IOException {
    String site = "\\w+\\.java:\\d+";
    assertThat(Files.readString(Path.of("../docs/debugging.md")).replaceAll(site, ""))
        .contains(output.replaceAll(site, ""));
  }

  @Test
  void aFailureNamesItsPlace() throws IOException {
    CompletionStage<Done> done =
        Source.from(List.of("1", "two"))
            .map(Integer::parseInt)
            .named("orders")
            .runWith(Sink.ignore(), materializer);

    Throwable failure = catchThrowable(() -> simulation.await(done)).getCause();
    assertShown(failure.toString());
    assertShown("Suppressed: " + failure.getSuppressed()[0]);
  }

  @Test
  void aDeadlockIsExplained() throws IOException {
    Source.range(0, 99)
        .groupBy(3, n -> n % 3)
        .map(n -> n * 2)
        .mergeSubstreamsWithParallelism(2)
        .to(Sink.ignore())
        .named("orders")
        .run(materializer);
    simulation.runUntilIdle();

    CompletionStage<String> why = materializer.snapshot().thenApply(Snapshot::explain);

    assertShown(simulation.await(why));
  }

  @Test
  void aWatchdog() {
    Source.repeat(1).runWith(Sink.never(), materializer);

    Watchdog watchdog = Watchdog.start(materializer, Duration.ofSeconds(30));

    simulation.advance(Duration.ofMinutes(5));
    watchdog.close();
    assertThat(log.messages()).singleElement().asString().contains("does not pull");
  }

  @Test
  void aBlueprintIsDrawn() throws IOException {
    String mermaid = Source.range(1, 9).async().to(Sink.foreach(System.out::println)).toMermaid();

    assertShown(mermaid);
  }
}
