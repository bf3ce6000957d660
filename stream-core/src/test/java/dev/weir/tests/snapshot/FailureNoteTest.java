package dev.weir.tests.snapshot;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Done;
import dev.weir.NotUsed;
import dev.weir.OverflowStrategy;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.tests.support.StreamTest;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.junit.jupiter.api.Test;

class FailureNoteTest extends StreamTest {
  private static String noteOf(Throwable failure) {
    assertThat(failure.getSuppressed()).hasSize(1);
    return failure.getSuppressed()[0].toString();
  }

  @Test
  void aFailureKeepsItsTypeAndNamesTheOperatorItsLineAndTheStream() {
    int line = new Throwable().getStackTrace()[0].getLineNumber();
    Source<Integer, NotUsed> failing = Source.range(1, 9).map(x -> failOn(5, x));
    Source<Integer, NotUsed> further =
        failing.async().filter(x -> true).buffer(2, OverflowStrategy.backpressure());

    Throwable failure =
        failureOf(further.toMat(Sink.ignore(), Keep.right()).named("orders").run(materializer));

    assertThat(failure).isSameAs(boom);
    assertThat(noteOf(failure))
        .isEqualTo(
            "Failed in map in 'orders' at FailureNoteTest.java:%d, in stream 'orders'", line + 1);
  }

  @Test
  void aFailedFutureNamesMapAsync() {
    assertThat(
            noteOf(
                failureOf(Source.single(1).mapAsync(1, x -> CompletableFuture.failedFuture(boom)))))
        .matches("Failed in mapAsync at FailureNoteTest.java:\\d+");
  }

  @Test
  void anInnerStageIsNamedAndNotItsHost() {
    Source<Integer, NotUsed> source =
        Source.single(1).flatMapConcat(x -> Source.single(x).filter(y -> failOn(1, y) > 0));

    assertThat(noteOf(failureOf(source.named("outer"))))
        .startsWith("Failed in filter in 'outer' at")
        .endsWith("in stream 'outer'");
  }

  @Test
  void aSinkAndAFailureOfWeirsOwnAreNamed() {
    assertThat(
            noteOf(
                failureOf(Source.single(1).runWith(Sink.foreach(x -> failOn(1, x)), materializer))))
        .contains("foreach at");
    assertThat(noteOf(failureOf(Source.empty().runWith(Sink.head(), materializer))))
        .startsWith("Failed in head");
    assertThat(noteOf(failureOf(Source.never().idleTimeout(Duration.ofSeconds(1)))))
        .startsWith("Failed in idleTimeout");
  }

  @Test
  void anExceptionThatIsThrownAgainDoesNotGrow() {
    for (int i = 0; i < 3; i++) {
      failureOf(Source.single(1).map(x -> failOn(1, x)));
    }

    assertThat(boom.getSuppressed()).hasSize(1);
  }

  @Test
  void aShutdownBlamesNoStage() {
    CompletionStage<Done> done = Source.never().async().runWith(Sink.ignore(), materializer);
    shutDown();

    assertThat(failureOf(done).getSuppressed()).isEmpty();
  }
}
