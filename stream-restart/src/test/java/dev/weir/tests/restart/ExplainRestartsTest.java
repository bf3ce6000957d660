package dev.weir.tests.restart;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.restart.RestartFlow;
import dev.weir.restart.RestartSettings;
import dev.weir.restart.RestartSource;
import dev.weir.snapshot.Diagnosis.Kind;
import dev.weir.snapshot.Fill;
import dev.weir.stream.Flow;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.tests.support.SnapshotTest;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class ExplainRestartsTest extends SnapshotTest {
  private final RestartSettings settings =
      RestartSettings.create(Duration.ofSeconds(1), Duration.ofMinutes(1), 0);

  @Test
  void aRestartInBackoffSaysSoAndHowOften() {
    RestartSource.onFailuresWithBackoff(settings, () -> Source.failed(boom))
        .to(Sink.ignore())
        .named("feed")
        .run(materializer);

    simulation.advance(Duration.ofSeconds(4));

    assertThat(explained("feed", Kind.WAITING))
        .contains("waits for the end of a backoff of 4000 ms, before restart 3");
    assertThat(stream("feed").stages())
        .flatMap(stage -> stage.restarts().stream().boxed().toList())
        .containsExactly(3L);
  }

  @Test
  void aRunningAttemptIsExplainedByItsOwnStages() {
    Source.repeat(1)
        .via(
            RestartFlow.onFailuresWithBackoff(
                settings, () -> Flow.of(Integer.class).mapAsync(2, x -> new CompletableFuture<>())))
        .to(Sink.ignore())
        .named("calls")
        .run(materializer);

    assertThat(explained("calls", Kind.WAITING)).doesNotContain("backoff");
    assertThat(blamed("calls")).containsExactly("mapAsync");
  }

  @Test
  void atLeastOnceShowsWhatIsUnanswered() {
    CompletableFuture<Integer> answer = new CompletableFuture<>();
    Source.range(1, 9)
        .via(
            RestartFlow.<Integer, Integer>atLeastOnce(
                settings, 3, () -> Flow.of(Integer.class).mapAsync(8, n -> answer)))
        .to(Sink.ignore())
        .named("parse")
        .run(materializer);
    assertThat(stream("parse").stages())
        .filteredOn(stage -> stage.restarts().isPresent())
        .singleElement()
        .satisfies(stage -> assertThat(stage.buffer()).contains(new Fill(3, 3)));

    answer.completeExceptionally(boom);

    assertThat(explained("parse", Kind.WAITING)).contains("3 of 3; replays one input at a time");
  }
}
