package dev.weir.tests.sinks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.Done;
import dev.weir.NeverMaterializedException;
import dev.weir.NotUsed;
import dev.weir.stream.Flow;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.StreamTestKit;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.junit.jupiter.api.Test;

class DeferredSinkTest extends SinkTestBase {
  private final CompletableFuture<Sink<Integer, CompletionStage<List<Integer>>>> later =
      new CompletableFuture<>();

  @Test
  void aLazySinkIsCreatedOnTheFirstElementAndGetsIt() {
    List<String> calls = new ArrayList<>();
    var run =
        byHand(
            Sink.lazySink(
                () -> {
                  calls.add("created");
                  return Sink.<Integer>seq();
                }));
    run.first().expectRequest();
    assertThat(calls).isEmpty();
    run.first().sendNext(1).sendNext(2).sendComplete();
    assertThat(await(await(run.second()))).containsExactly(1, 2);
    assertThat(calls).containsExactly("created");
  }

  @Test
  void withoutAnElementThereIsNoSink() {
    later.complete(Sink.seq());
    for (var sink :
        List.of(
            Sink.lazySink(Sink::<Integer>seq),
            Sink.completionStageSink(later),
            Sink.lazyCompletionStageSink(() -> later))) {
      assertThat(failureOf(counted(0).runWith(sink, materializer)))
          .isInstanceOf(NeverMaterializedException.class);
      assertThat(failureOf(failingAfter(0).runWith(sink, materializer))).isSameAs(boom);
      assertThat(await(await(counted(1).runWith(sink, materializer)))).containsExactly(1);
    }
    assertThat(log.failures()).isEmpty();
  }

  @Test
  void theEndingWaitsForTheFutureSink() {
    var one = counted(1).runWith(Sink.completionStageSink(later), materializer);
    var empty = Source.<Integer>empty().runWith(Sink.eagerCompletionStageSink(later), materializer);
    var failed =
        Source.<Integer>failed(boom).runWith(Sink.eagerCompletionStageSink(later), materializer);
    simulation.runUntilIdle();
    later.complete(Sink.seq());
    assertThat(await(await(one))).containsExactly(1);
    assertThat(await(await(empty))).isEmpty();
    assertThat(failureOf(await(failed))).isSameAs(boom);
    StreamTestKit.assertAllStagesStopped(materializer);
    assertThat(log.failures()).isEmpty();
  }

  @Test
  void aFailedFutureCancelsUpstreamAndDiscardsTheElement() {
    var run = byHand(Sink.completionStageSink(later.thenApply(sink -> sink)));
    run.first().sendNext(1);
    simulation.runUntilIdle();
    later.completeExceptionally(boom);
    run.first().expectCancellationWithCause(boom);
    assertThat(failureOf(run.second())).isSameAs(boom);
    assertThat(discarded).containsExactly(1);
    assertThat(log.failures()).isEmpty();
  }

  @Test
  void aFactoryThatThrowsOrGivesNullFailsTheValue() {
    var throwing = Sink.lazySink(() -> failOn(1, 1) == 1 ? Sink.<Integer>ignore() : null);
    assertThat(failureOf(counted(3).runWith(throwing, materializer))).isSameAs(boom);
    assertThat(
            failureOf(counted(3).runWith(Sink.<Integer, Done>lazySink(() -> null), materializer)))
        .hasMessage("lazySink needs a graph, but was given null");
    assertThat(discarded).containsExactly(1, 1);
    assertThatThrownBy(() -> Sink.lazySink(null)).hasMessage("create must not be null");
  }

  @Test
  void theInnerFailureIsLoggedIfTheValueWasDropped() {
    var sink = Sink.lazySink(() -> Sink.<Integer>foreach(n -> failOn(2, n)));
    assertThat(failureOf(await(counted(3).runWith(sink, materializer)))).isSameAs(boom);
    simulation.runUntilIdle();
    assertThat(log.failures()).isEmpty();
    counted(3).to(sink).run(materializer);
    simulation.runUntilIdle();
    assertThat(log.failures()).containsExactly(boom);
  }

  @Test
  void fromMaterializerSeesTheRunAndPassesOnItsAttributes() {
    var sink =
        Sink.fromMaterializer(
            (given, attributes) -> {
              assertThat(given).isSameAs(materializer);
              return Sink.<String, Integer>fold(
                  attributes.nameOrDefault(""), (text, n) -> text + failOn(2, n));
            });
    assertThat(
            await(await(counted(3).runWith(sink.named("n").addAttributes(RESUME), materializer))))
        .isEqualTo("n13");
  }

  @Test
  void everyElementIsAccountedForAndTheValueCompletes() {
    explore(
        200,
        simulation -> {
          var random = simulation.random();
          List<Integer> delivered = new ArrayList<>();
          var future = new CompletableFuture<Sink<Integer, NotUsed>>();
          var value =
              anySource()
                  .runWith(
                      random.nextBoolean()
                          ? Sink.completionStageSink(future)
                          : Sink.eagerCompletionStageSink(future),
                      materializer);
          if (random.nextBoolean()) {
            simulation.runUntilIdle();
          }
          var inner =
              Flow.<Integer>create()
                  .take(random.nextInt(20))
                  .to(Sink.<Integer>foreach(delivered::add));
          switch (random.nextInt(5)) {
            case 0 -> future.completeExceptionally(boom);
            case 1 -> future.complete(inner.async());
            case 2 -> materializer.shutdown();
            default -> future.complete(inner);
          }
          assertAccountedFor(delivered);
          assertThat(value.toCompletableFuture()).isDone();
        });
  }
}
