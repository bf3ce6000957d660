package dev.weir.tests.sinks;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.AbruptTerminationException;
import dev.weir.NeverMaterializedException;
import dev.weir.NonFailureCancellation;
import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.stream.Flow;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.TestSink;
import dev.weir.tests.support.Accounting;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.junit.jupiter.api.Test;

class DeferredFlowTest extends SinkTestBase {
  private final CompletableFuture<Flow<Integer, Integer, String>> later = new CompletableFuture<>();
  private final Flow<Integer, Integer, String> sum =
      Flow.<Integer>create().fold(100, Integer::sum).mapMaterializedValue(v -> "value");

  private <M> Pair<M, CompletionStage<List<Integer>>> through(
      Source<Integer, ?> source, Flow<Integer, Integer, M> flow) {
    return source
        .viaMat(flow, Keep.right())
        .toMat(Sink.<Integer>seq(), Keep.both())
        .run(materializer);
  }

  @Test
  void aLazyFlowWaitsForDemandAndAnElement() {
    var run =
        counted(3)
            .viaMat(Flow.lazyFlow(() -> sum), Keep.right())
            .toMat(TestSink.<Integer>create(), Keep.both())
            .run(materializer);
    simulation.runUntilIdle();
    assertThat(emitted).isEmpty();
    assertThat(run.first().toCompletableFuture()).isNotDone();
    run.second().requestNext(106).expectComplete();
    assertThat(await(run.first())).isEqualTo("value");
  }

  @Test
  void withoutAnElementThereIsNoLazyFlow() {
    var flow = Flow.lazyCompletionStageFlow(() -> completedFuture(sum));
    var empty = through(counted(0), flow);
    assertThat(await(empty.second())).isEmpty();
    assertThat(failureOf(empty.first())).isInstanceOf(NeverMaterializedException.class);
    var failed = through(failingAfter(0), flow);
    assertThat(failureOf(failed.second())).isSameAs(boom);
    assertThat(failureOf(failed.first()))
        .isInstanceOf(NeverMaterializedException.class)
        .hasCause(boom);
  }

  @Test
  void aFutureFlowRunsEvenIfUpstreamHasEnded() {
    var empty = through(Source.empty(), Flow.completionStageFlow(later));
    var failed = through(Source.failed(boom), Flow.completionStageFlow(later));
    simulation.runUntilIdle();
    later.complete(sum);
    assertThat(await(empty.second())).containsExactly(100);
    assertThat(failureOf(failed.second())).isSameAs(boom);
    assertThat(await(failed.first())).isEqualTo("value");
  }

  @Test
  void aFailedFutureFailsTheStream() {
    var run = through(counted(3), Flow.lazyCompletionStageFlow(() -> later));
    simulation.runUntilIdle();
    later.completeExceptionally(boom);
    assertThat(failureOf(run.second())).isSameAs(boom);
    assertThat(failureOf(run.first()))
        .isInstanceOf(NeverMaterializedException.class)
        .hasCause(boom);
    assertThat(discarded).containsExactly(1);
  }

  @Test
  void cancellingDoesNotWaitForTheFutureWhoseFailureIsThenLogged() {
    var run = byHand(Flow.completionStageFlow(later).to(Sink.cancelled()));
    assertThat(run.first().expectCancellation()).isInstanceOf(NonFailureCancellation.class);
    assertThat(failureOf(run.second())).isInstanceOf(NeverMaterializedException.class);
    later.completeExceptionally(boom);
    simulation.runUntilIdle();
    assertThat(log.failures()).containsExactly(boom);
  }

  @Test
  void shutdownFailsTheValueAbruptly() {
    var run = through(counted(3), Flow.completionStageFlow(later));
    shutDown();
    assertThat(failureOf(run.first())).isInstanceOf(AbruptTerminationException.class);
  }

  @Test
  void aCancellationsCausePassesThroughTheInnerFlow() {
    var run =
        byHand(
            Flow.lazyFlow(Flow::<Integer>create).toMat(TestSink.<Integer>create(), Keep.right()));
    run.second().request(1);
    run.first().sendNext(1);
    run.second().expectNext(1).cancel(boom);
    run.first().expectCancellationWithCause(boom);
  }

  @Test
  void theInnerFlowsTwoSidesMayEndApart() {
    var inner = Flow.fromSinkAndSourceMat(Sink.<Integer>seq(), Source.single(0), Keep.left());
    var run = through(counted(500), Flow.fromMaterializer((given, attributes) -> inner));
    assertThat(await(run.second())).containsExactly(0);
    assertThat(await(await(run.first()))).isEqualTo(numbers(1, 500));
  }

  @Test
  void everyElementIsAccountedFor() {
    Accounting.check(
        mode,
        300,
        accounting -> {
          var simulation = accounting.simulation();
          var random = simulation.random();
          var taking = Flow.<Integer>create().take(random.nextInt(50));
          var inner = random.nextBoolean() ? taking : taking.async();
          boolean fails = random.nextInt(5) == 0;
          var future = new CompletableFuture<Flow<Integer, Integer, NotUsed>>();
          simulation
              .materializer()
              .scheduler()
              .scheduleOnce(
                  Duration.ofMillis(random.nextInt(60)),
                  () -> future.complete(fails ? null : inner));
          return accounting
              .source()
              .via(
                  switch (random.nextInt(3)) {
                    case 0 -> Flow.lazyFlow(() -> inner);
                    case 1 -> Flow.completionStageFlow(future);
                    default -> Flow.lazyCompletionStageFlow(() -> future);
                  });
        });
  }
}
