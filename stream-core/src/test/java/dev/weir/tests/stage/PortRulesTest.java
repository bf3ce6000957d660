package dev.weir.tests.stage;

import static dev.weir.tests.stage.Stages.stage;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.graph.Inlet;
import dev.weir.graph.Outlet;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.TestSource;
import dev.weir.tests.stage.Stages.Pass;
import dev.weir.tests.support.StreamTest;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class PortRulesTest extends StreamTest {
  private interface Misuse {
    void commit(GraphStageLogic logic, Inlet<Integer> in, Outlet<Integer> out) throws Exception;
  }

  private Throwable failureOnPush(Misuse misuse) {
    return failureOf(
        Source.range(1, 3)
            .via(
                stage(
                    shape ->
                        new Pass(shape) {
                          @Override
                          public void onPush() throws Exception {
                            misuse.commit(this, in, out);
                          }
                        })));
  }

  @Test
  void aDoublePullNamesTheStageThePortAndTheRule() {
    assertThat(
            failureOnPush(
                (logic, in, out) -> {
                  logic.pull(in);
                  logic.pull(in);
                }))
        .hasMessageMatching(
            "Cannot pull port 'numbers.in' of UnderTest at PortRulesTest.java:\\d+: .*twice.*");
  }

  @Test
  void aPushWithoutDemandFailsAndDiscardsTheElement() {
    assertThat(
            failureOnPush(
                (logic, in, out) -> {
                  logic.push(out, logic.grab(in));
                  logic.push(out, 7);
                }))
        .hasMessageContainingAll("numbers.out", "UnderTest", "no demand");
    assertThat(discarded).containsExactly(7);
  }

  @Test
  void otherMisusesAreNamedToo() {
    assertThat(
            failureOnPush(
                (logic, in, out) -> {
                  logic.grab(in);
                  logic.grab(in);
                }))
        .hasMessageContainingAll("grab", "numbers.in", "UnderTest", "no element");
    assertThat(failureOnPush((logic, in, out) -> logic.push(out, null)))
        .isInstanceOf(NullPointerException.class)
        .hasMessageContainingAll("numbers.out", "UnderTest", "null");
    assertThat(failureOnPush((logic, in, out) -> logic.pull(Inlet.create("alien"))))
        .hasMessageContainingAll("alien", "UnderTest", "another stage");
    assertThat(
            failureOnPush(
                (logic, in, out) -> {
                  logic.cancel(in);
                  logic.pull(in);
                }))
        .hasMessageContainingAll("numbers.in", "closed");
  }

  @Test
  void aMissingHandlerFailsTheStream() {
    assertThat(failureOf(Source.single(1).via(stage(shape -> new GraphStageLogic(shape) {}))))
        .hasMessageContainingAll("numbers.in", "UnderTest", "no handler");
  }

  @Test
  void aPortCannotBeUsedInTheConstructor() {
    var early =
        stage(
            shape -> {
              Pass logic = new Pass(shape);
              logic.pull(shape.in());
              return logic;
            });
    assertThatThrownBy(() -> run(Source.single(1).via(early)))
        .hasMessageContainingAll("numbers.in", "preStart");
  }

  @Test
  void whatUserCodeThrowsFailsItsStreamAndNoOther() {
    var bystander = probe(Source.range(1, 2));
    AssertionError error = new AssertionError("wrong");
    IOException checked = new IOException("gone");
    assertThat(
            failureOnPush(
                (logic, in, out) -> {
                  throw error;
                }))
        .isSameAs(error);
    assertThat(
            failureOnPush(
                (logic, in, out) -> {
                  throw checked;
                }))
        .isSameAs(checked);
    assertThat(
            failureOf(
                Source.single(1)
                    .map(
                        n -> {
                          throw error;
                        })))
        .isSameAs(error);
    bystander.request(2).expectNext(1, 2).expectComplete();
  }

  @Test
  void portsReportTheirState() {
    List<String> states = new ArrayList<>();
    run(
        Source.single(1)
            .via(
                stage(
                    shape ->
                        new Pass(shape) {
                          void note(String when) {
                            states.add(
                                when
                                    + (isAvailable(in) ? " element" : "")
                                    + (hasBeenPulled(in) ? " pulled" : "")
                                    + (isClosed(in) ? " closed" : "")
                                    + (isAvailable(out) ? " demand" : ""));
                          }

                          @Override
                          public void onPull() {
                            assertThat(List.of(inCount(), outCount())).containsExactly(1, 1);
                            assertThat(getHandler(in)).isSameAs(this);
                            pull(in);
                            note("pull");
                          }

                          @Override
                          public void onPush() {
                            note("push");
                          }

                          @Override
                          public void onUpstreamFinish() {
                            note("finish");
                            tryPull(in);
                            push(out, grab(in));
                            note("sent");
                            complete(out);
                          }
                        })));
    assertThat(states)
        .containsExactly(
            "pull pulled demand",
            "push element demand",
            "finish element closed demand",
            "sent closed");
  }

  @Test
  void cancellingClearsAndDiscardsAnUngrabbedElementAndPassesTheCause() {
    var upstream =
        TestSource.<Integer>create()
            .via(
                stage(
                    shape ->
                        new Pass(shape) {
                          @Override
                          public void onPush() {
                            cancel(in, boom);
                            push(out, isAvailable(in) ? 1 : 0);
                          }
                        }))
            .toMat(Sink.head(), Keep.both())
            .run(materializer);
    upstream.first().sendNext(5).expectCancellationWithCause(boom);
    assertThat(await(upstream.second())).isZero();
    assertThat(discarded).containsExactly(5);
  }

  @Test
  void anElementThatIsPulledOverIsDiscarded() {
    assertThat(
            run(
                Source.range(1, 3)
                    .via(
                        stage(
                            shape ->
                                new Pass(shape) {
                                  @Override
                                  public void onPush() {
                                    pull(in);
                                  }
                                }))))
        .isEmpty();
    assertThat(discarded).containsExactly(1, 2, 3);
  }
}
