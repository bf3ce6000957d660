package dev.weir.examples.docs;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.NotUsed;
import dev.weir.restart.RestartFlow;
import dev.weir.restart.RestartSettings;
import dev.weir.restart.RestartSource;
import dev.weir.restart.RetryFlow;
import dev.weir.stream.Flow;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.Simulation;
import dev.weir.tests.support.CapturedLog;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The snippets of docs/restarts.md. */
class RestartsDocTest {
  @RegisterExtension final CapturedLog log = new CapturedLog();
  @AutoClose private final Simulation simulation = Simulation.create(1);
  private int calls;

  private <T> List<T> run(Source<T, ?> source) {
    return simulation.await(source.runWith(Sink.<T>seq(), simulation.materializer()));
  }

  private Source<String, NotUsed> connect() throws IOException {
    if (++calls < 3) {
      throw new IOException("connection refused");
    }
    return Source.single("hello");
  }

  @Test
  void restartSource() {
    RestartSettings settings =
        RestartSettings.create(ofMillis(200), ofSeconds(30), 0.2)
            .withMaxRestarts(10, ofMinutes(1))
            .withRestartOn(failure -> failure instanceof IOException);
    Source<String, NotUsed> messages =
        RestartSource.onFailuresWithBackoff(settings, () -> connect());

    assertThat(run(messages)).containsExactly("hello");
    assertThat(log.failures()).hasSize(2);
  }

  @Test
  void atLeastOnce() {
    RestartSettings settings = RestartSettings.create(ofMillis(200), ofSeconds(30), 0.2);
    List<String> deadLetters = new ArrayList<>();

    Flow<String, Integer, NotUsed> parser =
        RestartFlow.atLeastOnce(
            settings,
            64,
            () -> Flow.of(String.class).map(Integer::valueOf).async(),
            (input, cause) -> deadLetters.add(input));

    assertThat(run(Source.from(List.of("1", "two", "3")).via(parser))).containsExactly(1, 3);
    assertThat(deadLetters).containsExactly("two");
  }

  @Test
  void retryFlow() {
    Flow<String, Integer, NotUsed> send = Flow.fromFunction(request -> ++calls < 3 ? 503 : 200);

    Flow<String, Integer, NotUsed> patient =
        RetryFlow.withBackoff(
            ofMillis(100),
            ofSeconds(5),
            0.2,
            3,
            send,
            (request, status) -> status == 503 ? Optional.of(request) : Optional.empty());

    assertThat(run(Source.single("GET /").via(patient))).containsExactly(200);
  }
}
