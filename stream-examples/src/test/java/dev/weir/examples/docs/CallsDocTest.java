package dev.weir.examples.docs;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import dev.weir.NotUsed;
import dev.weir.restart.CallFlow;
import dev.weir.restart.RateLimit;
import dev.weir.stream.Flow;
import dev.weir.stream.Source;
import dev.weir.testkit.Simulation;
import io.github.resilience4j.circuitbreaker.CallNotPermittedException;
import io.github.resilience4j.circuitbreaker.CircuitBreaker;
import io.github.resilience4j.circuitbreaker.CircuitBreakerConfig;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.slf4j.LoggerFactory;

/** The snippets of docs/calls.md. */
class CallsDocTest {
  @AutoClose private final Simulation simulation = Simulation.create(1);
  private final List<String> deadLetters = new ArrayList<>();
  private boolean down;
  private int calls;

  private int priceOf(String item) throws IOException {
    calls++;
    if (down || item.isEmpty()) {
      throw new IOException("no price");
    }
    return item.length();
  }

  @Test
  void callFlow() {
    Flow<String, Integer, NotUsed> prices =
        CallFlow.blocking((String item) -> priceOf(item))
            .withParallelism(8)
            .withTimeout(ofSeconds(2))
            .withRateLimit(RateLimit.of(100, ofSeconds(1)))
            .withRetryOn(cause -> cause instanceof IOException || cause instanceof TimeoutException)
            .onGiveUp((item, cause) -> deadLetters.add(item))
            .toFlow();

    assertThat(Source.items("tea", "", "milk").via(prices).toList(simulation.materializer()))
        .containsExactly(3, 4);
    assertThat(deadLetters).containsExactly("");
  }

  @Test
  void mapOrElse() {
    Source<Integer, NotUsed> numbers =
        Source.items("1", "two", "3")
            .mapOrElse(
                text -> Integer.valueOf(text),
                (text, cause) -> {
                  deadLetters.add(text);
                  return Optional.empty();
                });

    assertThat(numbers.toList(simulation.materializer())).containsExactly(1, 3);
    assertThat(deadLetters).containsExactly("two");
  }

  @Test
  void circuitBreaker() {
    ((Logger) LoggerFactory.getLogger("io.github.resilience4j")).setLevel(Level.INFO);

    CircuitBreaker breaker =
        CircuitBreaker.of(
            "prices",
            CircuitBreakerConfig.custom()
                .slidingWindowSize(4)
                .waitDurationInOpenState(ofSeconds(30))
                .build());
    Flow<String, Integer, NotUsed> prices =
        CallFlow.blocking((String item) -> breaker.executeCallable(() -> priceOf(item)))
            .withMaxAttempts(10)
            .withDelayFromFailure(
                cause ->
                    cause instanceof CallNotPermittedException
                        ? Optional.of(ofSeconds(30))
                        : Optional.empty())
            .toFlow();

    down = true;
    var results =
        Source.items("tea", "milk")
            .via(prices)
            .runFold(0, (sum, price) -> sum + price, simulation.materializer());
    simulation.advance(ofSeconds(20));
    assertThat(breaker.getState()).isEqualTo(CircuitBreaker.State.OPEN);
    assertThat(calls).isEqualTo(4);
    assertThat(breaker.getMetrics().getNumberOfNotPermittedCalls()).isOne();

    down = false;
    breaker.transitionToHalfOpenState(); // Its own clock is the real one.
    assertThat(simulation.await(results)).isEqualTo(7);
    assertThat(calls).isEqualTo(6);
  }
}
