package dev.weir.tests.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.AbruptTerminationException;
import dev.weir.graph.Attributes;
import dev.weir.stage.Materializer;
import dev.weir.stream.AsPublisher;
import dev.weir.stream.Flow;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.tests.support.StreamTest;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletionStage;
import org.junit.jupiter.api.Test;

class ShutdownTest extends StreamTest {
  private final List<Throwable> handled = new ArrayList<>();

  private <T> T handle(Throwable failure, T answer) {
    handled.add(failure);
    return answer;
  }

  /** Ways from one island to another. */
  private List<Source<Integer, ?>> endlessElsewhere() {
    Source<Integer, ?> never = Source.never();
    return List.of(
        never.async(),
        Source.single(1).flatMapMerge(2, n -> never.async()),
        Source.fromPublisher(
            never.runWith(Sink.asPublisher(AsPublisher.WITHOUT_FANOUT), materializer)),
        Source.completionStage(never.runWith(Sink.head(), materializer)),
        Source.single(1)
            .mapAsync(1, n -> never.runWith(Sink.head(), materializer))
            .addAttributes(RESUME));
  }

  private List<Flow<Integer, Integer, ?>> recoveries() {
    Flow<Integer, Integer, ?> flow = Flow.create();
    return List.of(
        flow,
        flow.onErrorComplete(failure -> handle(failure, true)),
        flow.recover((Throwable failure) -> handle(failure, Optional.of(0))),
        flow.onErrorResume(failure -> handle(failure, Source.<Integer>empty())));
  }

  @Test
  void aShutdownCannotBeRecoveredFrom() {
    explore(
        15,
        next -> {
          List<CompletionStage<?>> runs = new ArrayList<>();
          for (Flow<Integer, Integer, ?> recovery : recoveries()) {
            for (Source<Integer, ?> source : endlessElsewhere()) {
              runs.add(source.via(recovery).runWith(Sink.seq(), materializer));
            }
          }
          simulation.runUntilIdle();
          shutDown();
          runs.forEach(
              run -> assertThat(failureOf(run)).isInstanceOf(AbruptTerminationException.class));
          assertThat(handled).isEmpty();
        });
  }

  @Test
  void itTerminatesOnlyWhenBlockingCallsHaveReturnedAndBeginsNoMore() {
    Queue<Runnable> blocking = new ArrayDeque<>();
    Materializer own =
        mode.configure(simulation.materializerBuilder())
            .blockingDispatcher(blocking::add)
            .attributes(Attributes.onDiscard(Integer.class, discarded::add))
            .build();
    List<Integer> called = new ArrayList<>();
    CompletionStage<?> run =
        Source.range(1, 2).mapBlocking(2, called::add).runWith(Sink.ignore(), own);
    simulation.runUntilIdle();
    own.shutdown();

    assertThat(failureOf(run)).isInstanceOf(AbruptTerminationException.class);
    assertThat(own.whenTerminated().toCompletableFuture()).isNotDone();
    blocking.forEach(Runnable::run);
    await(own.whenTerminated());
    assertThat(called).isEmpty();
    assertThat(discarded).containsExactly(1, 2);
    assertThat(log.messages()).isEmpty();
  }

  @Test
  void aStreamThatIsMaterializedDuringAShutdownNeverRuns() {
    List<Integer> seen = new ArrayList<>();
    CompletionStage<?> run =
        Source.range(1, 3)
            .mapMaterializedValue(
                value -> {
                  materializer.shutdown();
                  return value;
                })
            .runWith(Sink.foreach(seen::add), materializer);

    assertThat(run.toCompletableFuture()).isCompletedExceptionally();
    simulation.runUntilIdle();
    assertThat(seen).isEmpty();
  }
}
