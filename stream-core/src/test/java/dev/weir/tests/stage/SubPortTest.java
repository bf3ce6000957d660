package dev.weir.tests.stage;

import static dev.weir.tests.stage.Stages.stage;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.NonFailureCancellation;
import dev.weir.function.Procedure2;
import dev.weir.graph.FlowShape;
import dev.weir.stage.GraphStage;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.OutHandler;
import dev.weir.stream.Flow;
import dev.weir.stream.Source;
import dev.weir.testkit.StreamTestKit;
import dev.weir.testkit.TestSource;
import dev.weir.tests.stage.Stages.Pass;
import dev.weir.tests.support.Accounting;
import dev.weir.tests.support.StreamTest;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class SubPortTest extends StreamTest {
  /** Runs its elements through {@code inner}, as a stream of its own. */
  private static GraphStage<FlowShape<Integer, Integer>> through(
      Flow<Integer, Integer, ?> inner, boolean sameIsland) {
    return stage(
        shape ->
            new Pass(shape) {
              final SubSourceOutlet<Integer> toInner = new SubSourceOutlet<>("toInner");
              final SubSinkInlet<Integer> fromInner = new SubSinkInlet<>("fromInner");

              @Override
              public void preStart() {
                toInner.setHandler(
                    new OutHandler() {
                      @Override
                      public void onPull() {
                        pull(in);
                      }

                      @Override
                      public void onDownstreamFinish(Throwable cause) {
                        cancel(in, cause);
                      }
                    });
                fromInner.setHandler(() -> push(out, fromInner.grab()));
                Source.fromGraph(toInner.source())
                    .via(inner)
                    .runWith(
                        fromInner.sink(), sameIsland ? subFusingMaterializer() : materializer());
              }

              @Override
              public void onPush() {
                toInner.push(grab(in));
              }

              @Override
              public void onUpstreamFinish() {
                toInner.complete();
              }

              @Override
              public void onUpstreamFailure(Throwable cause) {
                toInner.fail(cause);
              }

              @Override
              public void onPull() {
                fromInner.pull();
              }
            });
  }

  @Test
  void elementsAndEndingsPassThroughAnInnerStream() {
    explore(
        50,
        simulation -> {
          boolean sameIsland = simulation.random().nextBoolean();
          var doubling = Flow.of(Integer.class).mapConcat(n -> List.of(n, n));
          assertThat(run(Source.range(1, 3).via(through(doubling, sameIsland))))
              .containsExactly(1, 1, 2, 2, 3, 3);
          var failing = Flow.of(Integer.class).map(n -> failOn(3, n));
          probe(Source.range(1, 5).via(through(failing.async(), sameIsland)))
              .request(9)
              .expectNext(1, 2)
              .expectError(boom);
          StreamTestKit.assertAllStagesStopped(materializer);
          assertThat(log.messages()).isEmpty();
        });
  }

  @Test
  void nothingIsLostBetweenAStageAndItsInnerStream() {
    Accounting.check(
        mode,
        500,
        test -> {
          Flow<Integer, Integer, ?> inner =
              Flow.of(Integer.class).grouped(3).mapConcat(group -> group);
          return test.source()
              .via(
                  through(
                      test.simulation().random().nextBoolean() ? inner : inner.async(),
                      test.simulation().random().nextBoolean()));
        });
  }

  @Test
  void demandPassesOneForOne() {
    AtomicInteger produced = new AtomicInteger();
    var sink =
        probe(
            Source.repeat(0)
                .map(n -> produced.incrementAndGet())
                .via(through(Flow.create(), true)));
    sink.request(2).expectNext(1, 2).expectNoMessage(Duration.ofSeconds(1));
    assertThat(produced).hasValue(2);
  }

  private TestSource.Probe<Integer> runIntoSubInlet(
      Procedure2<GraphStageLogic, GraphStageLogic.SubSinkInlet<Integer>> beforeItStarts) {
    CompletableFuture<TestSource.Probe<Integer>> inner = new CompletableFuture<>();
    probe(
        Source.<Integer>never()
            .via(
                stage(
                    shape ->
                        new Pass(shape) {
                          @Override
                          public void preStart() throws Exception {
                            SubSinkInlet<Integer> inlet = new SubSinkInlet<>("inner");
                            inlet.setHandler(ignoreTerminateInput());
                            inner.complete(
                                TestSource.<Integer>create()
                                    .to(inlet.sink())
                                    .run(subFusingMaterializer()));
                            beforeItStarts.apply(this, inlet);
                          }
                        })));
    return await(inner);
  }

  @Test
  void aStageThatStopsCancelsItsInnerStreamWithTheCause() {
    runIntoSubInlet((logic, inlet) -> logic.failStage(boom)).expectCancellationWithCause(boom);
    StreamTestKit.assertAllStagesStopped(materializer);
  }

  @Test
  void aSubInletMayBeCancelledTwiceAndBeforeItsStreamStarts() {
    var inner =
        runIntoSubInlet(
            (logic, inlet) -> {
              inlet.cancel();
              inlet.cancel(boom);
            });
    assertThat(inner.expectCancellation()).isInstanceOf(NonFailureCancellation.class);
    assertThat(log.messages()).isEmpty();
  }

  @Test
  void anElementLeftInAClosedSubInletIsDiscarded() {
    runIntoSubInlet((logic, inlet) -> inlet.pull()).sendNext(1).sendComplete();
    simulation.runUntilIdle();
    shutDown();
    assertThat(discarded).containsExactly(1);
  }

  @Test
  void aSubSourceRunsOnlyOnce() {
    CompletableFuture<Source<Integer, ?>> substream = new CompletableFuture<>();
    run(
        Source.<Integer>empty()
            .via(
                stage(
                    shape ->
                        new Pass(shape) {
                          @Override
                          public void preStart() {
                            substream.complete(
                                Source.fromGraph(new SubSourceOutlet<Integer>("only").source()));
                          }
                        })));
    assertThat(run(await(substream))).isEmpty();
    assertThat(failureOf(await(substream))).hasMessageContainingAll("only", "more than once");
  }
}
