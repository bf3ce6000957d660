package dev.weir.tests.sources;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.failedFuture;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.AbruptTerminationException;
import dev.weir.NeverMaterializedException;
import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.StreamDetachedException;
import dev.weir.runtime.Cancellable;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.TestSink;
import dev.weir.tests.support.Accounting;
import dev.weir.tests.support.StreamTest;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

final class FutureSourcesTest extends StreamTest {
  private static final Duration A_WHILE = Duration.ofSeconds(1);

  private final AtomicInteger calls = new AtomicInteger();
  private CompletableFuture<Optional<Integer>> promise;

  private TestSink.Probe<Integer> maybe() {
    return probe(Source.<Integer>maybe().mapMaterializedValue(future -> promise = future));
  }

  private <T> T counted(T value) {
    calls.incrementAndGet();
    return value;
  }

  @Test
  void maybeEmitsOnDemandAndEndsWithoutAny() {
    TestSink.Probe<Integer> sink = maybe().expectNoMessage(A_WHILE);
    promise.complete(Optional.of(1));
    sink.expectNoMessage(A_WHILE).requestNext(1).expectComplete();
    sink = maybe();
    promise.complete(Optional.empty());
    sink.expectComplete();
    sink = maybe();
    promise.completeExceptionally(boom);
    sink.expectError(boom);
    assertThat(discarded).isEmpty();
    assertThat(log.messages()).isEmpty();
  }

  @Test
  void maybesFutureTellsHowTheStreamStopped() {
    maybe().cancel();
    assertThat(await(promise)).isEmpty();
    maybe().cancel(boom);
    assertThat(failureOf(promise)).isSameAs(boom);
    maybe();
    shutDown();
    assertThat(failureOf(promise)).isInstanceOf(AbruptTerminationException.class);
    assertThat(log.messages()).isEmpty();
  }

  @Test
  void maybeDiscardsAnElementThatWasNeverWanted() {
    maybe();
    promise.complete(Optional.of(1));
    shutDown();
    assertThat(discarded).containsExactly(1);
  }

  @Test
  void completionStageEmitsAValueThatComesLater() {
    CompletableFuture<Integer> future = new CompletableFuture<>();
    Source<Integer, NotUsed> source = Source.completionStage(future);
    TestSink.Probe<Integer> sink = probe(source).request(1).expectNoMessage(A_WHILE);
    probe(source).cancel();
    future.complete(1);
    sink.expectNext(1).expectComplete();
    assertThat(run(source)).containsExactly(1);
    assertThat(discarded).isEmpty();
  }

  @Test
  void completionStageEndsWithoutDemand() {
    probe(Source.completionStage(completedFuture(null))).expectComplete();
    probe(Source.completionStage(completedFuture(1).thenApply(n -> failOn(1, n))))
        .expectError(boom);
  }

  @Test
  void lazySourcesWaitForDemand() {
    List<Source<Integer, ?>> sources =
        List.of(
            Source.lazySingle(() -> counted(7)),
            Source.lazyCompletionStage(() -> counted(completedFuture(7))),
            Source.lazySource(() -> counted(Source.single(7))),
            Source.lazyCompletionStageSource(() -> counted(completedFuture(Source.single(7)))));
    for (Source<Integer, ?> source : sources) {
      calls.set(0);
      TestSink.Probe<Integer> sink = probe(source).expectNoMessage(A_WHILE);
      assertThat(calls).hasValue(0);
      sink.requestNext(7).expectComplete();
      assertThat(calls).hasValue(1);
    }
  }

  @Test
  void aFactoryThatThrowsFailsTheStreamEvenUnderResume() {
    List<Source<Integer, ?>> sources =
        List.of(
            Source.lazySingle(() -> failOn(1, 1)),
            Source.lazyCompletionStage(() -> completedFuture(failOn(1, 1))),
            Source.<Integer>lazyCompletionStage(() -> failedFuture(boom)),
            Source.lazySource(() -> Source.single(failOn(1, 1))),
            Source.<Integer, NotUsed>lazyCompletionStageSource(() -> failedFuture(boom)),
            Source.fromMaterializer((m, attributes) -> Source.single(failOn(1, 1))));
    assertThat(sources)
        .allSatisfy(source -> assertThat(failureOf(source.addAttributes(RESUME))).isSameAs(boom));
    assertThat(log.messages()).isEmpty();
  }

  @Test
  void aFactoryThatGivesNullFailsTheStream() {
    List<Source<Object, ?>> sources =
        List.of(
            Source.lazySingle(() -> null),
            Source.lazyCompletionStage(() -> null),
            Source.lazySource(() -> null),
            Source.lazyCompletionStageSource(() -> null));
    assertThat(sources)
        .allSatisfy(source -> assertThat(failureOf(source)).hasMessageContaining("not be null"));
  }

  @Test
  void whatALazyFutureGivesTooLateIsDiscardedOrLogged() {
    CompletableFuture<Integer> value = new CompletableFuture<>();
    CompletableFuture<Integer> failure = new CompletableFuture<>();
    probe(Source.lazyCompletionStage(() -> value)).request(1).expectNoMessage(A_WHILE).cancel();
    probe(Source.lazyCompletionStage(() -> failure)).request(1).expectNoMessage(A_WHILE).cancel();
    simulation.runUntilIdle();
    value.complete(1);
    failure.completeExceptionally(boom);
    assertThat(discarded).containsExactly(1);
    assertThat(log.failures()).containsExactly(boom);
  }

  @Test
  void lazySourcesValueCompletesOnEveryWayOut() {
    Source<Integer, CompletionStage<String>> lazy =
        Source.lazySource(() -> Source.single(1).mapMaterializedValue(unused -> "inner"));
    assertThat(await(lazy.to(Sink.ignore()).run(materializer))).isEqualTo("inner");
    assertThat(failureOf(lazy.to(Sink.cancelled()).run(materializer)))
        .isInstanceOf(NeverMaterializedException.class);
    Source<Integer, CompletionStage<Integer>> broken =
        Source.lazySource(() -> Source.single(1).mapMaterializedValue(unused -> failOn(1, 1)));
    assertThat(failureOf(broken.to(Sink.ignore()).run(materializer))).isSameAs(boom);
    CompletionStage<String> waiting = lazy.to(Sink.never()).run(materializer);
    shutDown();
    assertThat(failureOf(waiting)).isInstanceOf(AbruptTerminationException.class);
  }

  @Test
  void theInnerSourceHearsWhyItWasCancelled() {
    Pair<CompletionStage<CompletableFuture<Optional<Integer>>>, TestSink.Probe<Integer>> run =
        Source.lazySource(Source::<Integer>maybe)
            .toMat(TestSink.<Integer>create(), Keep.both())
            .run(materializer);
    run.second().request(1).expectNoMessage(A_WHILE).cancel(boom);
    assertThat(failureOf(await(run.first()))).isSameAs(boom);
  }

  @Test
  void completionStageSourceRunsItsSourceWithoutDemand() {
    CompletableFuture<Source<Integer, NotUsed>> future = new CompletableFuture<>();
    Source<Integer, CompletionStage<NotUsed>> source = Source.completionStageSource(future);
    assertThat(failureOf(source.to(Sink.cancelled()).run(materializer)))
        .isInstanceOf(StreamDetachedException.class);
    CompletionStage<NotUsed> value = source.to(Sink.never()).run(materializer);
    TestSink.Probe<Integer> sink = probe(source).request(3).expectNoMessage(A_WHILE);
    future.complete(Source.range(1, 3));
    sink.expectNext(1, 2, 3).expectComplete();
    assertThat(await(value)).isEqualTo(NotUsed.getInstance());
  }

  @Test
  void fromMaterializerSeesItsSurroundingsAndPassesThemOn() {
    assertThat(
            run(
                Source.fromMaterializer(
                        (m, attributes) ->
                            Source.<Object>items(m, attributes.nameOrDefault(""), "bad")
                                .map(element -> failOn("bad", element)))
                    .named("here")
                    .addAttributes(RESUME)))
        .containsExactly(materializer, "here");
  }

  @Test
  void deferredSourcesAccountForEveryElement() {
    Accounting.check(mode, 100, accounting -> Source.lazySource(accounting::source));
  }

  @Test
  void tickLeavesOutTicksWithoutDemandAndCompletesWhenCancelled() {
    Pair<Cancellable, TestSink.Probe<String>> run =
        Source.tick(Duration.ofSeconds(5), Duration.ofSeconds(2), "tick")
            .toMat(TestSink.<String>create(), Keep.both())
            .run(materializer);
    run.second().requestNext("tick");
    assertThat(simulation.elapsed()).hasSeconds(5);
    simulation.advance(Duration.ofSeconds(5));
    run.second().requestNext("tick");
    assertThat(simulation.elapsed()).hasSeconds(11);
    assertThat(List.of(run.first().cancel(), run.first().cancel())).containsExactly(true, false);
    run.second().expectComplete();
  }

  @Test
  void ticksHandleKnowsThatTheStreamHasStopped() {
    Cancellable handle = Source.tick(Duration.ZERO, A_WHILE, 1).to(Sink.head()).run(materializer);
    assertThat(handle.isCancelled()).isFalse();
    simulation.runUntilIdle();
    assertThat(handle.isCancelled()).isTrue();
  }
}
