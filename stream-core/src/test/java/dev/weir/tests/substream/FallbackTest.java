package dev.weir.tests.substream;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.NotUsed;
import dev.weir.stream.Source;
import dev.weir.tests.support.Accounting;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class FallbackTest extends SubstreamTestBase {
  private final Source<Integer, NotUsed> oneThenFailure = Source.range(1, 3).map(n -> failOn(2, n));

  @Test
  void everyFormGoesOnWithTheOtherSource() {
    var other = Source.range(8, 9);
    var source = oneThenFailure;
    assertThat(
            List.of(
                source.recoverWith(cause -> Optional.of(other)),
                source.recoverWith(IllegalStateException.class, () -> other),
                source.recoverWithRetries(1, cause -> Optional.of(other)),
                source.recoverWithRetries(1, RuntimeException.class, () -> other),
                source.onErrorResume(cause -> other),
                source.onErrorResume(IllegalStateException.class, cause -> other),
                source.onErrorResume(boom::equals, cause -> other)))
        .allSatisfy(each -> assertThat(run(each)).containsExactly(1, 8, 9));
    assertThat(log.messages()).isEmpty();
  }

  @Test
  void otherFailuresPassThrough() {
    var other = Source.range(8, 9);
    var source = oneThenFailure;
    assertThat(
            List.of(
                source.recoverWith(cause -> Optional.empty()),
                source.recoverWith(ArithmeticException.class, () -> other),
                source.recoverWithRetries(1, ArithmeticException.class, () -> other),
                source.onErrorResume(ArithmeticException.class, cause -> other),
                source.onErrorResume(cause -> false, cause -> other)))
        .allSatisfy(each -> assertThat(failureOf(each)).isSameAs(boom));
  }

  @Test
  void givesUpAfterItsAttempts() {
    for (int attempts = 0; attempts < 3; attempts++) {
      probe(oneThenFailure.recoverWithRetries(attempts, cause -> Optional.of(oneThenFailure)))
          .request(9)
          .expectNextN(Collections.nCopies(1 + attempts, 1))
          .expectError(boom);
    }
  }

  @Test
  void negativeAttemptsHaveNoLimitAndTheStackStaysFlat() {
    AtomicInteger tries = new AtomicInteger();
    var source =
        oneThenFailure.recoverWithRetries(
            -1,
            Throwable.class,
            () -> tries.incrementAndGet() < 5000 ? Source.<Integer>failed(boom) : Source.single(7));
    assertThat(run(source)).containsExactly(1, 7);
  }

  @Test
  void theOtherSourceIsReadOnDemandAndCancelledWithTheCause() {
    var sink = probe(Source.<Integer>failed(boom).onErrorResume(cause -> byHand()));
    inner(0).expectNoMessage(A_WHILE);
    sink.request(1);
    inner(0).sendNext(5).expectNoMessage(A_WHILE);
    var cause = new IllegalArgumentException("enough");
    sink.expectNext(5).cancel(cause);
    inner(0).expectCancellationWithCause(cause);
    assertAllStopped();
  }

  @Test
  void aFunctionThatThrowsOrGivesNullKeepsTheFirstFailureAsSuppressed() {
    var thrown = new IllegalArgumentException("no fallback");
    var source =
        oneThenFailure.onErrorResume(
            cause -> {
              throw thrown;
            });
    assertThat(failureOf(source)).isSameAs(thrown).hasSuppressedException(boom);
    assertThat(failureOf(oneThenFailure.onErrorResume(cause -> null)))
        .hasMessage("The source for onErrorResume must not be null")
        .hasSuppressedException(boom);
  }

  @Test
  void everyElementIsAccountedFor() {
    Accounting.check(
        mode, 100, run -> run.source().recoverWithRetries(2, Throwable.class, run::source));
  }
}
