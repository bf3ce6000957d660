package dev.weir.tests.stage;

import static dev.weir.tests.stage.Stages.stage;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Done;
import dev.weir.StreamDetachedException;
import dev.weir.stage.AsyncCallback;
import dev.weir.stream.Source;
import dev.weir.testkit.TestSink;
import dev.weir.tests.stage.Stages.Pass;
import dev.weir.tests.support.StreamTest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class CallbackAndTimerTest extends StreamTest {
  private final List<Object> events = new ArrayList<>();
  private AsyncCallback<Integer> callback;

  private TestSink.Probe<Integer> runWithCallback() {
    return probe(
        Source.<Integer>never()
            .via(
                stage(
                    shape -> {
                      Pass logic =
                          new Pass(shape) {
                            @Override
                            public void preStart() {
                              events.add("start");
                            }
                          };
                      callback =
                          logic.createAsyncCallback(
                              n -> events.add(failOn(13, n)), n -> events.add(-n));
                      callback.invoke(1);
                      callback.invoke(2);
                      return logic;
                    })));
  }

  @Test
  void callsBeforeTheStartAreKeptInOrder() {
    explore(
        50,
        simulation -> {
          events.clear();
          runWithCallback();
          await(callback.invokeWithFeedback(3));
          assertThat(events).containsExactly("start", 1, 2, 3);
        });
  }

  @Test
  void aThrowingCallbackFailsItsFeedbackAndTheStage() {
    var sink = runWithCallback();
    assertThat(failureOf(callback.invokeWithFeedback(13))).isSameAs(boom);
    sink.expectError(boom);
    assertThat(failureOf(callback.invokeWithFeedback(4)))
        .isInstanceOf(StreamDetachedException.class)
        .hasCause(boom);
    assertThat(events).containsExactly("start", 1, 2, -4);
  }

  @Test
  void feedbackThatRacesWithTheStopAlwaysCompletes() {
    explore(
        200,
        simulation -> {
          events.clear();
          var sink = runWithCallback();
          List<CompletableFuture<Done>> feedback = new ArrayList<>();
          int stopAt = simulation.random().nextInt(20, 30);
          for (int n = 20; n < 30; n++) {
            if (n == stopAt) {
              sink.cancel();
            }
            feedback.add(callback.invokeWithFeedback(n).toCompletableFuture());
          }
          simulation.runUntilIdle();
          for (int n = 20; n < 30; n++) {
            assertThat(feedback.get(n - 20)).isDone();
            assertThat(events)
                .containsOnlyOnce(feedback.get(n - 20).isCompletedExceptionally() ? -n : n);
          }
        });
  }

  @Test
  void timersFireOnTimeAndCanBeReplacedAndCancelled() {
    probe(
        Source.<Integer>never()
            .via(
                stage(
                    shape ->
                        new Pass(shape) {
                          @Override
                          public void preStart() {
                            scheduleOnce("once", Duration.ofSeconds(1));
                            scheduleOnce("once", Duration.ofSeconds(5));
                            scheduleOnce("cancelled", Duration.ofSeconds(1));
                            cancelTimer("cancelled");
                            scheduleWithFixedDelay(
                                "delay", Duration.ofSeconds(1), Duration.ofSeconds(3));
                            scheduleAtFixedRate(
                                "rate", Duration.ofSeconds(2), Duration.ofSeconds(4));
                            scheduleOnce("forever", Duration.ofSeconds(Long.MAX_VALUE));
                          }

                          @Override
                          public void onTimer(Object key) {
                            events.add(
                                simulation.elapsed().toSeconds()
                                    + " "
                                    + key
                                    + (isTimerActive(key) ? " again" : ""));
                          }
                        })));
    simulation.advance(Duration.ofSeconds(7));
    assertThat(events)
        .containsExactly(
            "1 delay again",
            "2 rate again",
            "4 delay again",
            "5 once",
            "6 rate again",
            "7 delay again");
  }

  @Test
  void aTimerThatIsCancelledAfterItFellDueDoesNotFire() {
    explore(
        50,
        simulation -> {
          events.clear();
          probe(
              Source.<Integer>never()
                  .via(
                      stage(
                          shape ->
                              new Pass(shape) {
                                @Override
                                public void preStart() {
                                  scheduleOnce("first", Duration.ofSeconds(1));
                                  scheduleOnce("second", Duration.ofSeconds(1));
                                }

                                @Override
                                public void onTimer(Object key) {
                                  events.add(key);
                                  cancelTimer("second");
                                }
                              })));
          simulation.advance(Duration.ofSeconds(2));
          assertThat(events).containsExactly("first");
        });
  }
}
