package dev.weir.tests.stage;

import static dev.weir.tests.stage.Stages.stage;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.function.Procedure2;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Outlet;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stream.Source;
import dev.weir.tests.stage.Stages.Pass;
import dev.weir.tests.support.StreamTest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class EmitAndReadTest extends StreamTest {
  private final List<Object> events = new ArrayList<>();

  /** A stage that does all its work from {@code preStart}. */
  private static Source<Integer, ?> script(
      Source<Integer, ?> upstream,
      Procedure2<GraphStageLogic, FlowShape<Integer, Integer>> script) {
    return upstream.via(
        stage(
            shape ->
                new GraphStageLogic(shape) {
                  @Override
                  public void preStart() throws Exception {
                    setHandler(shape.in(), ignoreTerminateInput());
                    setHandler(shape.out(), eagerTerminateOutput());
                    script.apply(this, shape);
                  }
                }));
  }

  @Test
  void emissionsGoOutInCallOrderAndCompletionWaitsBehindThem() {
    var sink =
        probe(
            script(
                Source.never(),
                (logic, shape) -> {
                  logic.emit(
                      shape.out(),
                      1,
                      () -> {
                        events.add("a");
                        logic.emit(shape.out(), 8);
                      });
                  logic.emitMultiple(shape.out(), List.of(2, 3), () -> events.add("b"));
                  logic.emitMultiple(shape.out(), List.<Integer>of(), () -> events.add("c"));
                  logic.emitMultiple(shape.out(), List.of(4, 5).iterator());
                  logic.emitMultiple(
                      shape.out(), List.of(6, 7).spliterator(), () -> events.add("d"));
                  logic.completeStage();
                }));
    sink.request(2).expectNext(1, 2).expectNoMessage(Duration.ofSeconds(1));
    assertThat(events).containsExactly("a");
    sink.request(6).expectNextN(numbers(3, 8)).expectComplete();
    assertThat(events).containsExactly("a", "b", "c", "d");
  }

  @Test
  void anEmptyEmissionRunsItsContinuationOnce() {
    run(
        script(
            Source.never(),
            (logic, shape) -> {
              logic.emitMultiple(
                  shape.out(), Collections.<Integer>emptyIterator(), () -> events.add("done"));
              logic.completeStage();
            }));
    assertThat(events).containsExactly("done");
  }

  @Test
  void theHandlerIsBackBeforeAContinuationRuns() {
    var source =
        Source.range(1, 4)
            .via(
                stage(
                    shape ->
                        new Pass(shape) {
                          @Override
                          public void preStart() {
                            read(
                                in,
                                first -> {
                                  events.add(getHandler(in) == this);
                                  emitMultiple(
                                      out,
                                      List.of(first, -first),
                                      () -> events.add(getHandler(out) == this));
                                },
                                () -> {});
                          }

                          @Override
                          public void onPull() {
                            if (!hasBeenPulled(in)) {
                              pull(in);
                            }
                          }
                        }));
    assertThat(run(source)).containsExactly(1, -1, 2, 3, 4);
    assertThat(events).containsExactly(true, true);
  }

  @Test
  void aLongRunOfContinuationsUsesNoStack() {
    assertThat(
            run(script(Source.never(), (logic, shape) -> countDown(logic, shape.out(), 100_000))))
        .hasSize(100_000);
  }

  private static void countDown(GraphStageLogic logic, Outlet<Integer> out, int left) {
    if (left == 0) {
      logic.completeStage();
    } else {
      logic.emit(out, left, () -> countDown(logic, out, left - 1));
    }
  }

  @Test
  void whatCannotBeEmittedIsDiscardedWithoutItsContinuation() {
    Procedure2<GraphStageLogic, FlowShape<Integer, Integer>> emitFour =
        (logic, shape) -> {
          logic.emitMultiple(shape.out(), List.of(1, 2, 3), () -> events.add("never"));
          logic.emit(shape.out(), 4);
        };
    assertThat(run(script(Source.never(), emitFour).take(1))).containsExactly(1);
    simulation.runUntilIdle();
    assertThat(discarded).containsExactly(2, 3, 4);

    discarded.clear();
    assertThat(
            run(
                script(
                    Source.never(),
                    (logic, shape) -> {
                      emitFour.apply(logic, shape);
                      logic.abortEmitting(shape.out());
                      logic.emit(shape.out(), 5, logic::completeStage);
                    })))
        .containsExactly(5);
    assertThat(discarded).containsExactly(1, 2, 3, 4);

    discarded.clear();
    probe(script(Source.failed(boom), emitFour)).expectError(boom);
    assertThat(discarded).containsExactly(1, 2, 3, 4);
    assertThat(events).isEmpty();
  }

  private List<Object> readN(Source<Integer, ?> upstream, int n) {
    events.clear();
    probe(
        script(
            upstream,
            (logic, shape) ->
                logic.readN(
                    shape.in(), n, events::add, partial -> events.add("closed " + partial))));
    simulation.runUntilIdle();
    return events;
  }

  @Test
  void readNGivesWhatWasAskedForOrWhatThereWas() {
    assertThat(readN(Source.range(1, 10), 2)).containsExactly(List.of(1, 2));
    assertThat(readN(Source.range(1, 10), 0)).containsExactly(List.of());
    assertThat(readN(Source.range(1, 2), 2)).containsExactly(List.of(1, 2));
    assertThat(readN(Source.range(1, 2), 3)).containsExactly("closed [1, 2]");
    assertThat(discarded).isEmpty();
    assertThat(readN(Source.range(1, 9).map(n -> failOn(3, n)), 5)).isEmpty();
    assertThat(discarded).containsExactlyInAnyOrder(1, 2, 3);
  }

  @Test
  void anAbortedReadGivesThePortBack() {
    var source =
        Source.range(1, 3)
            .via(
                stage(
                    shape ->
                        new Pass(shape) {
                          @Override
                          public void onPull() {
                            read(in, events::add, () -> events.add("closed"));
                            abortReading(in);
                          }
                        }));
    assertThat(run(source)).containsExactly(1, 2, 3);
    assertThat(events).isEmpty();
  }

  @Test
  void aSecondReadIsRefused() {
    assertThat(
            failureOf(
                script(
                    Source.never(),
                    (logic, shape) -> {
                      logic.read(shape.in(), events::add, () -> {});
                      logic.read(shape.in(), events::add, () -> {});
                    })))
        .hasMessageContainingAll("numbers.in", "already");
  }

  @Test
  void passAlongForwardsElementsAndTheEndingsThatItIsToldTo() {
    assertThat(
            run(
                script(
                    Source.range(1, 5),
                    (logic, shape) -> logic.passAlong(shape.in(), shape.out(), true, true, true))))
        .isEqualTo(numbers(1, 5));
    assertThat(
            failureOf(
                script(
                    Source.failed(boom),
                    (logic, shape) -> logic.passAlong(shape.in(), shape.out()))))
        .isSameAs(boom);
    probe(
            script(
                Source.single(1),
                (logic, shape) -> logic.passAlong(shape.in(), shape.out(), false, true, true)))
        .request(2)
        .expectNext(1)
        .expectNoMessage(Duration.ofSeconds(1));
  }
}
