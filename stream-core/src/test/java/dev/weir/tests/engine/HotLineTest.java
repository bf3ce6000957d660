package dev.weir.tests.engine;

import static dev.weir.tests.stage.Stages.passThrough;
import static dev.weir.tests.stage.Stages.stage;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.OverflowStrategy;
import dev.weir.stage.Materializer;
import dev.weir.stream.Flow;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.Simulation;
import dev.weir.tests.stage.Stages.Pass;
import dev.weir.tests.support.Accounting;
import dev.weir.tests.support.StreamTest;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;

/** Stages behave the same before and after the engine starts to call them directly. */
class HotLineTest extends StreamTest {
  private static Flow<Integer, Integer, ?> randomStage(RandomGenerator random) {
    Flow<Integer, Integer, ?> flow = Flow.create();
    return switch (random.nextInt(6)) {
      case 0 -> flow.buffer(3, OverflowStrategy.backpressure());
      case 1 -> flow.mapAsync(2, CompletableFuture::completedFuture);
      case 2 -> flow.grouped(2).mapConcat(group -> group);
      case 3 ->
          Flow.fromGraph(
              stage(
                  shape ->
                      new Pass(shape) {
                        @Override
                        public void onPush() {
                          emit(out, grab(in), () -> tryPull(in));
                        }

                        @Override
                        public void preStart() {
                          pull(in);
                        }

                        @Override
                        public void onPull() {}
                      }));
      default -> Flow.fromGraph(passThrough());
    };
  }

  private static Source<Integer, ?> throughRandomStages(
      Source<Integer, ?> source, RandomGenerator random) {
    Source<Integer, ?> line = source;
    for (int i = random.nextInt(1, 25); i > 0; i--) {
      line = line.via(randomStage(random));
    }
    return line;
  }

  @Test
  void nothingIsLost() {
    Accounting.check(
        mode, 300, test -> throughRandomStages(test.source(), test.simulation().random()));
  }

  @Test
  void aHotSourceThatFeedsAJunctionStillReachesItsOtherPorts() {
    var counted =
        Source.lazySource(() -> Source.range(1, 2_000))
            .merge(Source.range(1, 2_000))
            .runWith(Sink.fold(0, (count, n) -> count + 1), materializer);

    assertThat(await(counted)).isEqualTo(4_000);
  }

  @Test
  void orderHoldsWhileALineHeatsUp() {
    Simulation.explore(
        30,
        simulation -> {
          try (Materializer warming =
              simulation.materializerBuilder().specializeAfter(20).build()) {
            var line = throughRandomStages(Source.range(1, 500), simulation.random());
            assertThat(simulation.await(line.runWith(Sink.seq(), warming)))
                .isEqualTo(numbers(1, 500));
          }
        });
  }

  @Test
  void aDefaultMethodCalledFromOnPushEndsItsOwnStage() {
    var endsAtThree =
        stage(
            shape ->
                new Pass(shape) {
                  @Override
                  public void onPush() throws Exception {
                    int element = grab(in);
                    emitMultiple(out, List.of(element, -element));
                    if (element == 3) {
                      onUpstreamFinish();
                    }
                  }
                });
    var source = Source.range(1, 9).via(passThrough()).via(endsAtThree).via(passThrough());
    assertThat(run(source)).containsExactly(1, -1, 2, -2, 3, -3);
  }
}
