package dev.weir.tests.stage;

import static dev.weir.tests.stage.Stages.stage;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.AbruptTerminationException;
import dev.weir.StreamDetachedException;
import dev.weir.function.Function;
import dev.weir.function.Procedure2;
import dev.weir.graph.FlowShape;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.GraphStageLogicWithLogging;
import dev.weir.stage.InHandler;
import dev.weir.stage.OutHandler;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.StreamTestKit;
import dev.weir.tests.stage.Stages.Pass;
import dev.weir.tests.support.StreamTest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class LifecycleTest extends StreamTest {
  private final List<String> events = new ArrayList<>();

  private class Recording extends Pass {
    Recording(FlowShape<Integer, Integer> shape) {
      super(shape);
    }

    @Override
    public void preStart() {
      events.add("start");
    }

    @Override
    public void postStop() {
      events.add(
          "stop " + stopCause().map(cause -> cause.getClass().getSimpleName()).orElse("completed"));
    }
  }

  @Test
  void postStopRunsOnceOnEveryWayOut() {
    var recording = stage(Recording::new);
    run(Source.range(1, 3).via(recording));
    failureOf(Source.<Integer>failed(boom).via(recording));
    run(Source.repeat(1).via(recording).take(1));
    simulation.runUntilIdle();
    var waiting = Source.<Integer>never().via(recording).runWith(Sink.ignore(), materializer);
    simulation.runUntilIdle();
    shutDown();
    assertThat(failureOf(waiting)).isInstanceOf(AbruptTerminationException.class);
    assertThat(events)
        .containsExactly(
            "start",
            "stop completed",
            "start",
            "stop IllegalStateException",
            "start",
            "stop NonFailureCancellation",
            "start",
            "stop AbruptTerminationException");
    assertThat(log.messages()).isEmpty();
  }

  @Test
  void aFailedMaterializationStopsWhatItHadCreated() {
    List<CompletionStage<?>> futures = new ArrayList<>();
    var graph =
        Source.single(1)
            .via(
                stage(
                    shape -> {
                      Recording logic = new Recording(shape);
                      futures.add(
                          logic
                              .createAsyncCallback(event -> events.add("handled"))
                              .invokeWithFeedback(1));
                      return logic;
                    }))
            .watchTermination((none, future) -> futures.add(future))
            .async()
            .via(
                stage(
                    shape -> {
                      throw boom;
                    }))
            .to(Sink.ignore());
    assertThatThrownBy(() -> graph.run(materializer)).isSameAs(boom);
    assertThat(events).containsExactly("stop IllegalStateException");
    assertThat(failureOf(futures.get(0)))
        .isInstanceOf(StreamDetachedException.class)
        .hasCause(boom);
    assertThat(failureOf(futures.get(1))).isSameAs(boom);
    StreamTestKit.assertAllStagesStopped(materializer);
  }

  @Test
  void aThrowingPostStopIsLoggedAndTheEngineStillCleansUp() {
    var throwing =
        stage(
            shape ->
                new Pass(shape) {
                  @Override
                  public void preStart() {
                    scheduleOnce("late", Duration.ofDays(1));
                  }

                  @Override
                  public void postStop() {
                    throw boom;
                  }
                });
    assertThat(run(Source.range(1, 2).via(throwing).via(stage(Recording::new))))
        .containsExactly(1, 2);
    StreamTestKit.assertAllStagesStopped(materializer);
    assertThat(events).containsExactly("start", "stop completed");
    assertThat(log.failures()).containsExactly(boom);
    assertThatThrownBy(() -> await(new CompletableFuture<>())).hasMessageContaining("after PT0S");
  }

  @Test
  void aStageThatKeepsGoingOutlivesItsPorts() {
    run(
        Source.<Integer>empty()
            .via(
                stage(
                    shape ->
                        new Recording(shape) {
                          @Override
                          public void onUpstreamFinish() {
                            setKeepGoing(true);
                            complete(out);
                            scheduleOnce("end", Duration.ofSeconds(5));
                          }

                          @Override
                          public void onTimer(Object key) {
                            completeStage();
                          }
                        })));
    simulation.advance(Duration.ofSeconds(4));
    assertThat(events).containsExactly("start");
    simulation.advance(Duration.ofSeconds(1));
    assertThat(events).containsExactly("start", "stop completed");
  }

  @Test
  void aLogicCannotServeTwoRuns() {
    AtomicReference<GraphStageLogic> only = new AtomicReference<>();
    var source =
        Source.single(1)
            .via(stage(shape -> only.updateAndGet(old -> old == null ? new Pass(shape) : old)));
    run(source);
    assertThatThrownBy(() -> run(source)).hasMessageContaining("each run needs a new one");
  }

  @Test
  void readyHandlersDecideWhetherAPortEndsTheStage() {
    assertThat(survivesUpstream(GraphStageLogic::eagerTerminateInput, Source.empty())).isFalse();
    assertThat(survivesUpstream(GraphStageLogic::ignoreTerminateInput, Source.empty())).isTrue();
    assertThat(survivesUpstream(GraphStageLogic::ignoreTerminateInput, Source.failed(boom)))
        .isFalse();
    assertThat(
            survivesUpstream(logic -> logic.conditionalTerminateInput(() -> true), Source.empty()))
        .isFalse();
    assertThat(
            survivesUpstream(logic -> logic.conditionalTerminateInput(() -> false), Source.empty()))
        .isTrue();
    assertThat(survivesUpstream(GraphStageLogic::totallyIgnorantInput, Source.failed(boom)))
        .isTrue();
    assertThat(survivesCancellation(GraphStageLogic::eagerTerminateOutput)).isFalse();
    assertThat(survivesCancellation(GraphStageLogic::ignoreTerminateOutput)).isTrue();
    assertThat(survivesCancellation(logic -> logic.conditionalTerminateOutput(() -> true)))
        .isFalse();
    assertThat(survivesCancellation(logic -> logic.conditionalTerminateOutput(() -> false)))
        .isTrue();
  }

  private boolean survivesUpstream(
      Function<GraphStageLogic, InHandler> handler, Source<Integer, ?> upstream) {
    return survives(
        upstream,
        (logic, shape) -> logic.setHandler(shape.in(), handler.apply(logic)),
        Sink.never());
  }

  private boolean survivesCancellation(Function<GraphStageLogic, OutHandler> handler) {
    return survives(
        Source.never(),
        (logic, shape) -> logic.setHandler(shape.out(), handler.apply(logic)),
        Sink.cancelled());
  }

  private boolean survives(
      Source<Integer, ?> upstream,
      Procedure2<GraphStageLogic, FlowShape<Integer, Integer>> setUp,
      Sink<Integer, ?> downstream) {
    events.clear();
    upstream
        .via(
            stage(
                shape -> {
                  Recording logic = new Recording(shape);
                  setUp.apply(logic, shape);
                  return logic;
                }))
        .runWith(downstream, materializer);
    simulation.runUntilIdle();
    return events.equals(List.of("start"));
  }

  @Test
  void aLoggingLogicLogsUnderItsOwnName() {
    run(
        Source.<Integer>empty()
            .via(
                stage(
                    shape ->
                        new GraphStageLogicWithLogging(shape) {
                          @Override
                          public void preStart() {
                            log().log(System.Logger.Level.INFO, "hello from " + log().getName());
                            completeStage();
                          }
                        })));
    assertThat(log.messages())
        .singleElement()
        .asString()
        .startsWith("hello from " + getClass().getName());
  }
}
