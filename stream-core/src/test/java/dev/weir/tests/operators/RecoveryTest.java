package dev.weir.tests.operators;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.NotUsed;
import dev.weir.stream.Source;
import dev.weir.tests.support.StreamTest;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class RecoveryTest extends StreamTest {
  private final Source<Integer, NotUsed> failing = Source.range(1, 3).map(n -> failOn(2, n));
  private final IOException other = new IOException("other");

  @Test
  void mapErrorReplacesWhatMatches() {
    assertThat(failureOf(failing.mapError(cause -> Optional.of(other)))).isSameAs(other);
    assertThat(failureOf(failing.mapError(cause -> Optional.empty()))).isSameAs(boom);
    assertThat(failureOf(failing.mapError(RuntimeException.class, cause -> other))).isSameAs(other);
    assertThat(failureOf(failing.mapError(Error.class, cause -> other))).isSameAs(boom);
    assertThat(log.messages()).isEmpty();
  }

  @Test
  void mapErrorNamesANullResultAndKeepsTheFailure() {
    for (Source<Integer, NotUsed> source :
        List.of(
            failing.mapError(cause -> null), failing.mapError(Exception.class, cause -> null))) {
      Throwable failure = failureOf(source);
      assertThat(failure).hasMessage("The result of mapError's function must not be null");
      assertThat(failure.getSuppressed()).contains(boom);
    }
  }

  @Test
  void recoverEndsWithItsElement() {
    for (Source<Integer, NotUsed> source :
        List.of(
            failing.recover(cause -> Optional.of(9)),
            failing.async().recover(RuntimeException.class, 9),
            failing.recover(RuntimeException.class, () -> 9),
            failing.recover(cause -> cause == boom, 9),
            failing.recover(cause -> cause == boom, () -> 9))) {
      assertThat(run(source)).containsExactly(1, 9);
    }
    assertThat(failureOf(failing.recover(IOException.class, 9))).isSameAs(boom);
    assertThat(log.messages()).isEmpty();
  }

  @Test
  void theRecoveredElementWaitsForDemandOrIsDiscarded() {
    var source = Source.<Integer>failed(boom).recover(Throwable.class, 9);
    probe(source).expectNoMessage(Duration.ofSeconds(1)).requestNext(9).expectComplete();
    probe(source).expectNoMessage(Duration.ofSeconds(1)).cancel();
    simulation.runUntilIdle();
    assertThat(discarded).containsExactly(9);
  }

  @Test
  void onErrorCompleteEndsQuietlyOnWhatMatches() {
    assertThat(run(failing.onErrorComplete())).containsExactly(1);
    probe(Source.failed(other).onErrorComplete(IOException.class)).expectComplete();
    assertThat(failureOf(failing.onErrorComplete(cause -> false))).isSameAs(boom);
    assertThat(log.messages()).isEmpty();
  }

  @Test
  void aFunctionThatThrowsKeepsTheFirstFailureToo() {
    for (Source<Integer, NotUsed> source :
        List.of(
            failing.mapError(cause -> Optional.of(Optional.<Throwable>empty().orElseThrow())),
            failing.recover(Throwable.class, () -> Optional.<Integer>empty().orElseThrow()),
            failing.onErrorComplete(cause -> Optional.<Boolean>empty().orElseThrow()))) {
      assertThat(failureOf(source))
          .isInstanceOf(NoSuchElementException.class)
          .hasSuppressedException(boom);
    }
  }

  @Test
  void onErrorContinueSkipsWhatMatchesUpstreamOnly() {
    List<Throwable> seen = new ArrayList<>();
    assertThat(run(failing.onErrorContinue(seen::add))).containsExactly(1, 3);
    assertThat(discarded).containsExactly(2);
    assertThat(failureOf(failing.onErrorContinue(IOException.class, seen::add))).isSameAs(boom);
    assertThat(failureOf(Source.single(1).onErrorContinue(seen::add).map(n -> failOn(1, n))))
        .isSameAs(boom);
    assertThat(seen).containsExactly(boom);
  }

  @Test
  void onErrorContinueWorksInASubstream() {
    var source =
        Source.range(1, 3).groupBy(1, n -> 0).map(n -> failOn(2, n)).onErrorContinue(cause -> {});
    assertThat(run(source.mergeSubstreams())).containsExactly(1, 3);
  }

  @Test
  void onErrorContinueGivesItsActionTheTypeThatItNames() {
    List<IllegalStateException> seen = new ArrayList<>();
    assertThat(run(failing.onErrorContinue(IllegalStateException.class, seen::add)))
        .containsExactly(1, 3);
    assertThat(seen).singleElement().isSameAs(boom);
  }

  @Test
  void aFallbackForOneTypeMayThrowACheckedException() {
    Source<Integer, NotUsed> source =
        failing.recoverWith(
            IllegalStateException.class,
            () -> {
              throw other;
            });
    assertThat(failureOf(source)).isSameAs(other);
  }
}
